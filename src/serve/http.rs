//! Requests to calls, and their outcomes to responses.

use std::io::Write;
use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode};
use axum::response::{IntoResponse, Response};
use http_body_util::BodyExt;
use include_dir::{Dir, include_dir};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value as Json, json};

use super::Server;
use super::call::{Download, Reply};
use super::routes;
use crate::error::{Error, Result};
use crate::read::bytes::sha256;
use crate::runtime::threads::{self, lock};
use crate::store::names::safe_name_of_any_length;

static PAGE: Dir = include_dir!("$CARGO_MANIFEST_DIR/page");
const COMMON_STYLE: &str = include_str!("../../templates/common.css");
pub(super) const LARGEST_UPLOAD: u64 = 600 << 20;
const LARGEST_CALL: usize = 4 << 20;
const GUARDS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(super) async fn answer(State(server): State<Arc<Server>>, request: Request) -> Response {
    let (head, body) = request.into_parts();
    let mut response = if !server.access.admits(&head) {
        (StatusCode::FORBIDDEN, "Откройте страницу по ссылке, которую напечатала программа.")
            .into_response()
    } else {
        match (&head.method, head.uri.path().strip_prefix("/api/")) {
            (&Method::GET | &Method::HEAD, None) => asset(&server, head.uri.path()),
            (&Method::POST, Some("upload")) => upload(server, &head, body).await,
            (&Method::POST, Some(name)) => call(server, name.to_owned(), body).await,
            _ => StatusCode::METHOD_NOT_ALLOWED.into_response(),
        }
    };
    for (name, value) in GUARDS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn asset(server: &Server, path: &str) -> Response {
    let name = if path == "/" { "index.html" } else { path.trim_start_matches('/') };
    let bytes = match name {
        "common.css" => Some(COMMON_STYLE.as_bytes()),
        _ => PAGE.get_file(name).map(|file| file.contents()),
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    match bytes {
        Some(bytes) => {
            ([("content-type", kind.to_owned()), ("set-cookie", server.access.cookie())], bytes)
                .into_response()
        }
        None => (StatusCode::NOT_FOUND, "Такой страницы нет.").into_response(),
    }
}

fn of_json(status: StatusCode, value: &Json) -> Response {
    (status, [("content-type", "application/json")], value.to_string()).into_response()
}

fn refusal(status: StatusCode, error: &Error) -> Response {
    of_json(status, &json!({ "error": crate::glossary::plain(&error.to_string()) }))
}

/// On a thread with room for deep queries, so that the server goes on answering.
async fn apart<T: Send + 'static>(
    work: impl Fn() -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    let caught = move || {
        crate::runtime::panics::as_error(|| threads::map(&[()], |()| work()))
            .map(|mut it| it.remove(0))
    };
    tokio::task::spawn_blocking(caught).await.map_err(|error| Error::new(error.to_string()))?
}

async fn call(server: Arc<Server>, name: String, body: Body) -> Response {
    let Ok(body) = axum::body::to_bytes(body, LARGEST_CALL).await else {
        return refusal(StatusCode::BAD_REQUEST, &Error::new("запрос слишком велик"));
    };
    match apart(move || routes::call(&server, &name, &body)).await {
        Ok(Reply::Json(bytes)) => ([("content-type", "application/json")], bytes).into_response(),
        Ok(Reply::File(Download { name, bytes })) => {
            let disposition = format!(
                "attachment; filename*=UTF-8''{}",
                utf8_percent_encode(&name, NON_ALPHANUMERIC)
            );
            ([("content-disposition", disposition)], bytes).into_response()
        }
        Err(error) => refusal(StatusCode::UNPROCESSABLE_ENTITY, &error),
    }
}

/// Streams one file into the hidden folder of its batch.
async fn upload(server: Arc<Server>, head: &Parts, mut body: Body) -> Response {
    let header = |name: &str| {
        let raw = head.headers.get(name).and_then(|it| it.to_str().ok()).unwrap_or_default();
        percent_decode_str(raw).decode_utf8_lossy().into_owned()
    };
    let name = upload_name(&header("x-name"));
    let too_large = Error::new(format!("файл больше {} МБ", LARGEST_UPLOAD >> 20))
        .in_file(&name)
        .hint("выгрузите модель по разделам или сожмите её в ifcZIP");
    if header("content-length").parse::<u64>().is_ok_and(|length| length > LARGEST_UPLOAD) {
        return refusal(StatusCode::PAYLOAD_TOO_LARGE, &too_large);
    }
    let (project, batch) = (header("x-project"), header("x-batch"));
    let folder = apart(move || {
        let scratch = Arc::new(server.shelf.workspace(&project)?.scratch()?);
        Ok(lock(&server.uploads).entry(batch.clone()).or_insert(scratch).clone())
    });
    let store = async {
        let (folder, io) = (folder.await?, |error| Error::io(&name, &error));
        // It takes its name only when whole.
        let (mut file, mut length) =
            (tempfile::NamedTempFile::new_in(folder.path()).map_err(io)?, 0);
        while let Some(frame) = body.frame().await {
            let bytes = frame
                .map_err(|_| Error::new("загрузка прервана").in_file(&name))?
                .into_data()
                .unwrap_or_default();
            length += bytes.len() as u64;
            if length > LARGEST_UPLOAD {
                return Err(too_large);
            }
            file.write_all(&bytes).map_err(io)?;
        }
        let target = folder.path().join(&name);
        if target.exists() {
            return Err(Error::new("два файла с одним именем").in_file(&name));
        }
        // Unlike the temporary file's own method, this takes long paths on Windows.
        std::fs::rename(file.path(), target).map_err(io)
    };
    match store.await {
        Ok(_) => of_json(StatusCode::OK, &json!({})),
        Err(error) => refusal(StatusCode::UNPROCESSABLE_ENTITY, &error),
    }
}

/// A plain name that is neither a path nor hidden. A long one loses its middle, since names tend to
/// differ at their ends, and gains a hash in case they do not.
pub(super) fn upload_name(given: &str) -> String {
    const LONGEST: usize = 200;
    const HEAD: usize = 130;
    const TAIL: usize = 50;
    let last = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let (stem, extension) = last.rsplit_once('.').unwrap_or((last, ""));
    let extension: String = extension.chars().filter(char::is_ascii_alphanumeric).take(8).collect();
    let mut stem = safe_name_of_any_length(stem.trim_start_matches(['.', '~', ' ']));
    if stem.len() > LONGEST {
        let middle = stem.floor_char_boundary(HEAD)..stem.ceil_char_boundary(stem.len() - TAIL);
        let hash = sha256(stem.to_lowercase().as_bytes());
        stem.replace_range(middle, &format!("…{}…", &hash[..8]));
    }
    if extension.is_empty() { stem } else { format!("{stem}.{extension}") }
}
