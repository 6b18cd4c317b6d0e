//! The paper's loop: the linear relaxation by column generation, and rounding without surplus.

mod columns;
mod linear;
mod rounding;

pub use columns::{Columns, Relaxed};
pub use rounding::{Rounding, round_residuals};
