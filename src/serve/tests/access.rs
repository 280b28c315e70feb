use axum::body::Body;
use axum::extract::{Request, State};
use axum::response::Response;
use serde_json::json;

use super::Tab;
use crate::serve::http;

const HOST: (&str, &str) = ("host", "127.0.0.1:8000");

fn respond(tab: &Tab, method: &str, uri: &str, headers: &[(&str, &str)], body: &str) -> Response {
    let request = Request::builder().method(method).uri(uri);
    let request =
        headers.iter().fold(request, |it, (name, value)| it.header(*name, value.as_bytes()));
    let request = request.body(Body::from(body.to_owned())).unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    runtime.block_on(http::answer(State(tab.server.clone()), request))
}

/// As a browser gets it: from the link.
fn cookie(tab: &Tab) -> String {
    let response = respond(tab, "GET", &tab.server.access.link(), &[HOST], "");
    response.headers()["set-cookie"].to_str().unwrap().split(';').next().unwrap().to_owned()
}

#[test]
fn only_the_page_that_was_opened_by_the_link_is_answered() {
    let (tab, other) = (Tab::new(), Tab::new());
    let (own, foreign) = (cookie(&tab), cookie(&other));
    let (key, beside_another) = (("cookie", own.as_str()), format!("имя=Пётр; {own}"));
    let status = |headers: &[_]| {
        respond(&tab, "POST", "/api/projects", headers, r#"{"request": {}}"#).status().as_u16()
    };
    assert_eq!(status(&[HOST, key, ("origin", "http://127.0.0.1:8000")]), 200);
    assert_eq!(status(&[("host", "localhost:8000"), key, ("sec-fetch-site", "same-origin")]), 200);
    assert_eq!(status(&[HOST, ("cookie", &beside_another)]), 200);
    for refused in [
        &[HOST][..],
        &[key],
        &[HOST, ("cookie", &foreign)],
        &[("host", "other.invalid:8000"), key],
        &[HOST, key, ("origin", "http://127.0.0.1:8001")],
        &[HOST, key, ("sec-fetch-site", "same-site")],
    ] {
        assert_eq!(status(refused), 403, "{refused:?}");
    }
    assert_eq!(respond(&tab, "GET", "/", &[HOST], "").status(), 403);
    assert_eq!(respond(&tab, "GET", "/api/quit", &[HOST, key], "").status(), 405);
}

#[test]
fn an_upload_stays_in_its_project_and_has_a_limit() {
    let tab = Tab::new();
    let own = cookie(&tab);
    let upload = |extra| {
        let headers = [HOST, ("cookie", &own), ("x-project", &tab.project), extra];
        respond(&tab, "POST", "/api/upload", &headers, "текст").status().as_u16()
    };
    assert_eq!(upload(("content-length", "1073741824")), 413);
    assert_eq!(upload(("x-name", "..%2F..%2F.x.ifc")), 200);
    let batch = tab.path(".incoming").read_dir().unwrap().next().unwrap().unwrap().path();
    assert_eq!(std::fs::read_to_string(batch.join("x.ifc")).unwrap(), "текст");
}

#[test]
fn a_project_is_named_by_its_id_and_a_request_must_have_its_type() {
    let mut tab = Tab::new();
    assert!(tab.refusal("floor", json!({ "storey": "1 OR TRUE" })).contains("составлен неверно"));
    tab.project = tab.path("").display().to_string();
    assert!(tab.refusal("state", json!({})).contains("проект не найден"));
}
