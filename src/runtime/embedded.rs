//! The folders that are built into the binary.

use include_dir::{Dir, include_dir};

pub(crate) static PIPELINES: Dir = include_dir!("$CARGO_MANIFEST_DIR/pipelines");
pub(crate) static TEMPLATES: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");
