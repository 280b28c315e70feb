//! Values that people type and documents print: numbers, dates, durations, formulas and outlines.

pub(crate) mod axes;
pub(crate) mod date;
pub(crate) mod duration;
pub(crate) mod formula;
pub(crate) mod number;
pub(crate) mod plan;
pub(crate) mod takeoff;
