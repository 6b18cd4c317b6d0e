//! Pricing: the most valuable patterns for given prices of the items.

mod beam;
mod grid;
mod guillotine;
pub mod kernel;
mod limited;
mod points;
mod pricer;
mod segments;
mod staged;
#[cfg(test)]
mod tests;

pub use pricer::{Breadth, Priced, Pricer};
