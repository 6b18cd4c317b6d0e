#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod formats;
pub mod job;
mod message;
pub mod plan;
pub mod solver;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod web;

pub use message::{Language, Message};
