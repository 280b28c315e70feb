//! What a call is given, and how a function becomes a route with a request and a reply type.

use std::cell::OnceCell;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::Server;
#[cfg(test)]
use super::typescript::Signature;
use crate::error::{Error, Result};
use crate::project::Project;
use crate::project::workspace::{Done, Snapshot, Workspace};

/// A type that the page knows. Tests generate `page/calls.d.ts` from these.
#[cfg(test)]
pub(super) trait Shared: ts_rs::TS + 'static {}
#[cfg(test)]
impl<T: ts_rs::TS + 'static> Shared for T {}
#[cfg(not(test))]
pub(super) trait Shared: 'static {}
#[cfg(not(test))]
impl<T: 'static> Shared for T {}

/// The request of a call that needs no values.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Nothing {}

/// The body of every call.
#[derive(Deserialize, Default)]
#[serde(default)]
pub(super) struct Envelope {
    project: String,
    /// Of the files as the user saw them.
    revision: String,
    request: Json,
}

pub(super) struct Download {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub(super) enum Reply {
    Json(Vec<u8>),
    File(Download),
}

/// The project that a call is about.
pub(super) struct Open<'a> {
    pub server: &'a Server,
    pub workspace: Arc<Workspace>,
    /// What a change hands to [`Workspace::change`].
    pub revision: String,
    snapshot: OnceCell<Arc<Snapshot>>,
}

impl Open<'_> {
    /// The same throughout the call, so that its parts agree.
    pub fn snapshot(&self) -> &Snapshot {
        self.snapshot.get_or_init(|| self.workspace.current())
    }

    pub fn project(&self) -> Result<&Project> {
        self.snapshot().project()
    }
}

type Answer = Box<dyn Fn(&Server, Envelope) -> Result<Reply> + Send + Sync>;

pub(super) struct Route {
    pub name: &'static str,
    pub answer: Answer,
    #[cfg(test)]
    pub signature: Signature,
}

/// A call about no one project.
pub(super) fn general<Q: DeserializeOwned + Shared, R: Serialize + Shared>(
    name: &'static str,
    answer: fn(&Server, Q) -> Result<R>,
) -> Route {
    Route {
        name,
        answer: Box::new(move |server, it| as_json(&answer(server, request(it.request)?)?)),
        #[cfg(test)]
        signature: Signature::of::<Q, R>("Calls"),
    }
}

/// A call that changes none of the project's files.
pub(super) fn read<Q: DeserializeOwned + Shared, R: Serialize + Shared>(
    name: &'static str,
    answer: fn(&Open, Q) -> Result<R>,
) -> Route {
    Route {
        name,
        answer: Box::new(move |server, it| as_json(&about_project(server, it, answer)?)),
        #[cfg(test)]
        signature: Signature::of::<Q, R>("Calls"),
    }
}

/// A call that changes the project's files. The page announces it and can take it back.
pub(super) fn change<Q: DeserializeOwned + Shared>(
    name: &'static str,
    answer: fn(&Open, Q) -> Result<Done>,
) -> Route {
    Route {
        #[cfg(test)]
        signature: Signature::of::<Q, Done>("Changes"),
        ..read(name, answer)
    }
}

/// A call that is answered with a file.
pub(super) fn download<Q: DeserializeOwned + Shared>(
    name: &'static str,
    answer: fn(&Open, Q) -> Result<Download>,
) -> Route {
    Route {
        name,
        answer: Box::new(move |server, it| about_project(server, it, answer).map(Reply::File)),
        #[cfg(test)]
        signature: Signature::of::<Q, ()>("Downloads"),
    }
}

fn about_project<Q: DeserializeOwned, R>(
    server: &Server,
    envelope: Envelope,
    answer: fn(&Open, Q) -> Result<R>,
) -> Result<R> {
    let workspace = server.shelf.workspace(&envelope.project)?;
    let open = Open { server, workspace, revision: envelope.revision, snapshot: OnceCell::new() };
    answer(&open, request(envelope.request)?)
        .map_err(|error| error.relative_to(&open.workspace.folder.path))
}

fn request<Q: DeserializeOwned>(request: Json) -> Result<Q> {
    serde_json::from_value(request).map_err(|error| {
        Error::new(format!("запрос составлен неверно ({error})")).hint("обновите страницу")
    })
}

fn as_json(reply: &impl Serialize) -> Result<Reply> {
    serde_json::to_vec(reply).map(Reply::Json).map_err(|error| Error::new(error.to_string()))
}
