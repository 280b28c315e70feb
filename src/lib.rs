//! Russian construction documents from IFC models.
//!
//! ```
//! use vedomost::{Format, Options, Project};
//!
//! let project = Project::open(&["samples/house"], &Options::default())?;
//! let apartments = project.query("SELECT number, total_area FROM apartments")?;
//! assert!(apartments.height() > 0);
//! for document in project.documents("tep")? {
//!     let area = document.field("living_area").and_then(|field| field.value().as_number());
//!     println!("{}: {area:?}", document.title());
//!     for gap in document.gaps() {
//!         println!("{}: {} {:?}", gap.subject(), gap.message(), gap.remedies());
//!     }
//!     assert!(document.render(Format::Pdf)?.starts_with(b"%PDF"));
//! }
//! # Ok::<(), vedomost::Error>(())
//! ```

#![warn(missing_docs)]

mod check;
mod cli;
mod derive;
mod document;
mod error;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod glossary;
mod library;
mod measure;
mod model;
mod norms;
mod pipeline;
mod premises;
mod project;
mod read;
mod remedy;
mod render;
mod runtime;
mod serve;
mod sets;
mod store;
mod text;
mod values;

#[doc(hidden)]
pub use cli::{Watchful, main as command_line};
pub use document::{Document, Status, Value};
pub use error::{Error, ErrorDetails, Result};
pub use library::{Column, Field, Gap, Table};
pub use polars::prelude::DataFrame;
pub use project::{Options, Project};
pub use remedy::Remedy;
pub use render::Format;
