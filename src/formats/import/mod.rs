//! Part and stock lists as people bring them: bytes, then a table, then the columns' meanings, then rows.

mod decode;
mod gathered;
mod header;
mod headless;
mod numbers;
mod opticutter;
mod reader;
mod rows;
mod table;
mod words;
mod workbook;

#[cfg(feature = "cli")]
pub use numbers::sides;
pub use reader::import;
