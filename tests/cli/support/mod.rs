//! Tiny models written in the test, and the real binary to run on them.

mod blocks;
mod command;
mod document;
mod engines;
mod filings;
mod floors;
mod model;

pub use command::{Folder, assert_mentions};
pub use document::Document;
pub use engines::assert_same_by_polars;
pub use filings::assert_filings;
pub use floors::Cell;
pub use model::{Id, METRES, Model, flat, label};
