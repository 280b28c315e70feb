//! Tiny models written in the test, and the real binary to run on them.

mod blocks;
mod command;
mod copies;
mod document;
mod filings;
mod floors;
mod model;

pub use command::{Folder, assert_mentions};
pub use copies::assert_same_from_a_copy;
pub use document::Document;
pub use filings::assert_filings;
pub use floors::Cell;
pub use model::{Id, METRES, Model, flat, label};
