//! What runs inside the Web Workers, and the messages that pass between them and the page.

#[cfg(feature = "files-worker")]
pub mod files;
pub mod protocol;
pub mod solver;
