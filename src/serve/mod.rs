//! The local page and its routes. It holds no rule: all go through [`crate::project`].

mod access;
mod calls;
mod documents;
mod elements;
mod floors;
mod http;
mod shelf;
mod todo;

use std::collections::HashMap;
use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::{Arc, Mutex};

use tempfile::TempDir;

use self::access::Access;
use self::shelf::Shelf;
use crate::error::{Error, Result};

struct Server {
    access: Access,
    shelf: Shelf,
    /// Files that have come and are not yet taken in, by the name that the page gave their batch.
    uploads: Mutex<HashMap<String, Arc<TempDir>>>,
    quit: tokio::sync::Notify,
}

/// Returns when the user quits from the page.
pub(crate) fn serve(folder: Option<&Path>, port: u16, opens_browser: bool) -> Result<()> {
    let shelf = Shelf::new(folder)?;
    let failed = |error: std::io::Error| {
        Error::new(format!("не удалось открыть порт {port}: {error}"))
            .at("--port")
            .hint("укажите другой порт или 0 — любой свободный")
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
    listener.set_nonblocking(true).map_err(failed)?;
    let access = Access::new(listener.local_addr().map_err(failed)?.port())?;
    let link = access.link();
    _ = writeln!(
        std::io::stdout(),
        "{link}\nОткройте эту ссылку в браузере. Пока вы работаете, не закрывайте это окно."
    );
    if opens_browser {
        // The link is on the screen if no browser opens.
        _ = open::that_detached(&link);
    }
    let server =
        Arc::new(Server { access, shelf, uploads: Mutex::default(), quit: Default::default() });
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
    let served = runtime.block_on(async {
        let routes = axum::Router::new().fallback(http::answer).with_state(server.clone());
        let quit = async move { server.quit.notified().await };
        axum::serve(tokio::net::TcpListener::from_std(listener)?, routes)
            .with_graceful_shutdown(quit)
            .await
    });
    served.map_err(failed)
}
