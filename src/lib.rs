//! Plans edge-to-edge cuts of rectangular parts from sheets, and proves how good the plan is.
//!
//! Data flows one way: text, [`job::Job`], [`solver::solve`], [`plan::Plan`], and on to a file or a drawing.
//!
//! ```
//! use sheetwise::job::{Job, JobSpec, Length, Part, Size, Stock};
//! use sheetwise::plan::check;
//! use sheetwise::solver::{Options, solve};
//! use std::time::Instant;
//!
//! let size = |length, width| Size::new(Length::mm(length), Length::mm(width));
//! let mut spec = JobSpec::default();
//! spec.kerf = Length::mm(3);
//! spec.stock.push(Stock::new(size(2440, 1220)));
//! spec.parts.push(Part::new(size(800, 600), 12));
//! let job = Job::new(spec).map_err(|problems| problems[0].message())?;
//!
//! // The solver asks what share of its budget is used, here of five seconds, and reports each better plan.
//! let start = Instant::now();
//! let share_used = |_steps| start.elapsed().as_secs_f64() / 5.0;
//! let plan = solve(&job, Options::default(), share_used, |plan| println!("{} sheets", plan.sheets())).plan;
//!
//! check(&job, &plan)?;
//! assert_eq!(plan.sheets(), 2);
//! assert!(plan.is_optimal(&job));
//! for placed in plan.patterns[0].placements(&job) {
//!     println!("part {} at x = {} mm", placed.part, placed.rect.x.lossless(job.unit));
//! }
//! # Ok::<(), sheetwise::Message>(())
//! ```
//!
//! The features `import` and `export` add the list readers and the file writers. The default, `cli`, has both.

// Each program uses only a share of the helpers. The wasm build with all features is the one that checks them all.
#![cfg_attr(not(all(feature = "cli", feature = "page", target_arch = "wasm32")), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod formats;
pub mod job;
mod message;
pub mod plan;
pub mod solver;
mod sorting;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod web;

pub use message::{Language, Message};
