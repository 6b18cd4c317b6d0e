//! Proven bounds. Each rests on values for the items and, for each sheet, a capacity that no pattern's value exceeds.

mod covering;
mod dual_feasible;

pub use covering::Bound;
pub use dual_feasible::{area_bound, geometric_bound};
