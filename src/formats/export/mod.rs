//! Files for other programs: drawings as SVG and DXF, and tables as CSV.

mod bundle;
mod dxf;
mod tables;

pub use bundle::export;
