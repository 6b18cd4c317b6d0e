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
mod strategy;
mod tidy;

#[doc(hidden)]
pub use pricing::kernel;
pub use run::{Method, Options, Outcome, solve};

pub(crate) fn tune(index: usize, default: f64) -> f64 {
    static T: std::sync::OnceLock<Vec<Option<f64>>> = std::sync::OnceLock::new();
    T.get_or_init(|| (0..100).map(|i| std::env::var(format!("T{i}")).ok().and_then(|v| v.parse().ok())).collect())[index].unwrap_or(default)
}
