//! How a view that is written in Rust, where SQL would be contorted, is handed to the engine.

use polars::prelude::DataFrame;

use super::Engine;
use crate::error::Result;

pub(crate) trait NativeView: Sync {
    /// Its name in SQL.
    fn name(&self) -> &'static str;

    /// The tables and views that it is made from.
    fn reads(&self) -> &'static [&'static str];

    /// `tables` are those that it reads, in order. Of the engine it may use only the model, or a
    /// change of a setting or a table would leave it outdated.
    fn make(&self, tables: &[DataFrame], engine: &Engine) -> Result<DataFrame>;
}
