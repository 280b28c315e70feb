//! Who may ask: the holder of the link's key, from the page itself.

use axum::http::request::Parts;

use crate::error::{Error, Result};
use crate::read::bytes::sha256;

pub(super) struct Access {
    port: u16,
    key: String,
}

impl Access {
    pub fn new(port: u16) -> Result<Self> {
        let mut bytes = [0; 32];
        getrandom::fill(&mut bytes)
            .map_err(|error| Error::new(format!("не удалось создать ключ: {error}")))?;
        Ok(Self { port, key: sha256(&bytes)[..32].to_owned() })
    }

    pub fn link(&self) -> String {
        format!("http://127.0.0.1:{}/?key={}", self.port, self.key)
    }

    /// Named by the port, since all ports of a host share their cookies.
    pub fn cookie(&self) -> String {
        format!("vedomost_{}={}; Path=/; HttpOnly; SameSite=Strict", self.port, self.key)
    }

    pub fn admits(&self, request: &Parts) -> bool {
        let values = |name| {
            request.headers.get_all(name).into_iter().map(|it| it.to_str().unwrap_or_default())
        };
        let is_own = |host: &str| {
            ["127.0.0.1", "localhost"].iter().any(|it| host == format!("{it}:{}", self.port))
        };
        // Hashes are compared, so that the time of a refusal tells nothing of the key.
        let is_key = |given: &str| sha256(given.as_bytes()) == sha256(self.key.as_bytes());
        let in_link = request
            .uri
            .query()
            .into_iter()
            .flat_map(|it| it.split('&'))
            .filter_map(|it| it.strip_prefix("key="))
            .any(is_key);
        let name = format!("vedomost_{}=", self.port);
        // Another program on this address may have left a cookie that is not even text.
        let cookies = request.headers.get_all("cookie").into_iter();
        let in_cookie = cookies
            .flat_map(|it| it.as_bytes().split(|byte| *byte == b';'))
            .filter_map(|it| str::from_utf8(it).ok())
            .filter_map(|it| it.trim().strip_prefix(&name))
            .any(is_key);
        // A page on another port of this machine is "same-site", and its browser sends the cookie.
        let is_from_page =
            values("sec-fetch-site").all(|site| matches!(site, "same-origin" | "none"));
        values("host").count() == 1
            && values("host").chain(request.uri.authority().map(|it| it.as_str())).all(is_own)
            && values("origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_own))
            && (in_link || in_cookie && is_from_page)
    }
}
