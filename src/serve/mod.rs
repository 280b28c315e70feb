//! The local page and its routes. It holds no rule: all go through [`crate::project`].

mod access;
mod bin;
mod call;
mod card;
mod check;
mod colouring;
mod corrections;
mod documents;
mod downloads;
mod elements;
mod estimating;
mod files;
mod floors;
mod forms;
mod http;
mod prices;
mod projects;
mod readings;
mod routes;
mod running;
mod selection;
mod sets;
mod shelf;
mod state;
mod tables;
mod takeoff;
mod templates;
#[cfg(test)]
mod tests;
mod todo;
#[cfg(test)]
mod typescript;

use std::collections::HashMap;
use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use tempfile::TempDir;

use self::access::Access;
use self::running::Start;
use self::shelf::Shelf;
use crate::error::{Error, Result};

const HOW_TO_STOP: &str = "Пока вы работаете, это окно должно быть открыто. Чтобы закончить, закройте его \
    или нажмите на странице «Завершить работу»: всё уже сохранено.";

struct Server {
    access: Access,
    shelf: Shelf,
    /// Files that have come and are not yet taken in, by the name that the page gave their batch.
    uploads: Mutex<HashMap<String, Arc<TempDir>>>,
    quit: tokio::sync::Notify,
}

impl Server {
    fn new(access: Access, shelf: Shelf) -> Arc<Self> {
        Arc::new(Self { access, shelf, uploads: Mutex::default(), quit: Default::default() })
    }
}

/// Returns when the user quits from the page.
pub(crate) fn serve(folder: Option<&Path>, port: u16, opens_browser: bool) -> Result<()> {
    let (shelf, (listener, access)) = (Shelf::new(&home(), folder)?, listen(port)?);
    show(&access.link(), HOW_TO_STOP, opens_browser);
    answer(listener, access, shelf)
}

/// For a click on the program, or files dropped on it. If it is running already, opens that one.
pub(crate) fn launch(dropped: &[PathBuf], opens_browser: bool) -> Result<()> {
    let (shelf, (listener, access)) = (Shelf::new(&home(), None)?, listen(0)?);
    let place = shelf.adopt(dropped)?.map(|id| format!("#project={id}")).unwrap_or_default();
    match running::start(&shelf.home, &access.link())? {
        Start::Second(link) => {
            show(&(link + &place), "Программа уже работает в другом окне.", opens_browser);
            Ok(())
        }
        Start::First(_lock) => {
            show(&(access.link() + &place), HOW_TO_STOP, opens_browser);
            answer(listener, access, shelf)
        }
    }
}

/// Where new projects go.
fn home() -> PathBuf {
    let usual = || std::env::home_dir().unwrap_or_default().join("Проекты vedomost");
    std::env::var_os("VEDOMOST_HOME").map_or_else(usual, PathBuf::from)
}

fn listen(port: u16) -> Result<(TcpListener, Access)> {
    let failed = |error: std::io::Error| {
        Error::new(format!("не удалось открыть порт {port}: {error}"))
            .at("--port")
            .hint("укажите другой порт или 0 — любой свободный")
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
    listener.set_nonblocking(true).map_err(failed)?;
    let access = Access::new(listener.local_addr().map_err(failed)?.port())?;
    Ok((listener, access))
}

fn show(link: &str, remark: &str, opens_browser: bool) {
    _ = writeln!(
        std::io::stdout(),
        "{link}\nЕсли страница не открылась сама, откройте эту ссылку в браузере.\n{remark}"
    );
    if opens_browser {
        // The link is on the screen if no browser opens.
        _ = open::that_detached(link);
    }
}

fn answer(listener: TcpListener, access: Access, shelf: Shelf) -> Result<()> {
    let failed = |error: std::io::Error| Error::of_io(&error);
    let server = Server::new(access, shelf);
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
