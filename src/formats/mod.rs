//! Jobs and plans as files and links.

mod job_file;
pub(crate) mod json;
mod link;
pub(crate) mod plan_file;
mod tree_text;

pub use job_file::{JobFile, read_job, write_job};
pub use link::{read_link, write_link};
pub use plan_file::write_plan;

use crate::job::limits;
use crate::message::{Message, message};

pub(crate) fn check_file_size(bytes: usize) -> Result<(), Message> {
    if bytes > limits::FILE_BYTES { Err(message!("file.too-large", megabytes = limits::FILE_BYTES / 1_000_000)) } else { Ok(()) }
}
