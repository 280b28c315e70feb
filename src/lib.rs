//! Russian construction documents from IFC models.

mod date;
mod document;
mod error;
mod number;
mod read;
mod render;
mod store;
mod text;

pub use document::Document;
pub use error::{Error, Result};
pub use store::TableFormat;
