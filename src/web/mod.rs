//! The site: the page and its two workers. Only `model` and `print` also build natively, for their tests.

#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod editor;
#[cfg(feature = "page")]
pub mod model;
#[cfg(feature = "page")]
pub mod print;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod results;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod services;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub mod shell;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod widgets;
#[cfg(target_arch = "wasm32")]
pub mod workers;
