//! The right half of the page: the headline, the drawings, and what leads from them to the saw.

mod card;
mod export;
mod headline;
mod panel;
mod picture;
mod saw;
mod share;
mod turns;

pub use export::{ExportDialog, prepare_print};
pub use panel::Results;
pub use saw::SawMode;
pub use share::ShareDialog;
