//! How work runs on a machine: threads, progress, panics and what differs between systems.

pub(crate) mod embedded;
pub(crate) mod panics;
pub(crate) mod progress;
pub(crate) mod system;
pub(crate) mod threads;
pub(crate) mod timings;
