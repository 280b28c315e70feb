//! Russian construction documents from IFC models.
//!
//! ```
//! use vedomost::{Format, Options, Project};
//!
//! let project = Project::open(&["samples/house"], &Options::default())?;
//! let apartments = project.query("SELECT number, total_area FROM apartments")?;
//! assert!(apartments.height() > 0);
//! for document in project.documents("tep")? {
//!     assert!(document.render(Format::Pdf)?.starts_with(b"%PDF"));
//! }
//! # Ok::<(), vedomost::Error>(())
//! ```

#![warn(missing_docs)]

mod check;
mod cli;
mod document;
mod error;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod measure;
mod model;
mod norms;
mod pipeline;
mod premises;
mod project;
mod read;
mod render;
mod runtime;
mod serve;
mod store;
mod text;
mod values;

#[doc(hidden)]
pub use cli::{Watchful, main as command_line};
pub use document::Document;
pub use error::{Error, Result};
pub use polars::prelude::DataFrame;
pub use project::{Options, Project};
pub use render::Format;
