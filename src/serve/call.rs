//! What a route is given, and what it answers.

use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::project::workspace::Workspace;

pub(super) enum Reply {
    Json(Json),
    /// Its name and contents.
    File(String, Vec<u8>),
}

/// A call about one project.
pub(super) struct Call<'a> {
    pub workspace: &'a Workspace,
    pub arguments: &'a Json,
}

impl Call<'_> {
    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        argument(self.arguments, name)
    }

    pub fn text(&self, name: &str) -> Result<String> {
        self.get(name)
    }
}

pub(super) fn argument<T: DeserializeOwned>(arguments: &Json, name: &str) -> Result<T> {
    T::deserialize(&arguments[name])
        .map_err(|_| Error::new(format!("в запросе нет верного значения «{name}»")))
}
