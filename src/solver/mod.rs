//! Job in, ever better plans out. The solver knows no browser, file or clock.

mod assemble;
mod bounds;
mod clock;
mod cutting;
mod greedy;
mod incumbent;
mod layout;
mod order;
mod pricing;
mod relaxation;
mod run;
mod search;
mod setups;
mod shortfall;
mod strategy;
mod tidy;

#[doc(hidden)]
pub use pricing::kernel;
pub use run::{Method, Options, Outcome, share_of_steps, solve};
