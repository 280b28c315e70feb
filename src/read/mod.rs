//! Bytes to records.

pub(crate) mod account;
pub(crate) mod archive;
pub(crate) mod bytes;
pub(crate) mod candidates;
pub(crate) mod cell;
pub(crate) mod delimited;
pub(crate) mod encoding;
mod ifcxml;
pub(crate) mod landxml;
pub(crate) mod norms;
pub(crate) mod source;
pub(crate) mod step;
pub(crate) mod survey;
pub(crate) mod units;
pub(crate) mod user_table;
pub(crate) mod workbook;
pub(crate) mod xml;
