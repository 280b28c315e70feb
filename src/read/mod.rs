//! Bytes to records.

pub(crate) mod cell;
pub(crate) mod delimited;
pub(crate) mod encoding;
pub(crate) mod source;
pub(crate) mod step;
pub(crate) mod units;
pub(crate) mod user_table;
pub(crate) mod workbook;
