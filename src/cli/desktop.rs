//! A start with no command: a double click, or files dropped on the program.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use crate::runtime::system;

pub(super) struct Click {
    pub dropped: Vec<PathBuf>,
    pub opens_browser: bool,
}

impl Click {
    pub fn of_this_start() -> Option<Self> {
        let mut dropped: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
        let count = dropped.len();
        dropped.retain(|path| path.as_os_str() != "--no-browser");
        let is_click = match dropped.first() {
            None => count > 0 || system::is_started_by_click(),
            // A file manager gives whole paths. Any other is a command typed without its verb.
            Some(_) => dropped.iter().all(|path| path.is_absolute() && path.exists()),
        };
        is_click.then_some(Self { opens_browser: dropped.len() == count, dropped })
    }
}

/// Keeps open a window that would close, with its message, as soon as the program ends.
pub(super) fn hold_window() {
    if system::is_started_by_click() && std::io::stdin().is_terminal() {
        _ = writeln!(std::io::stderr(), "\nНажмите Enter, чтобы закрыть окно.");
        _ = std::io::stdin().read_line(&mut String::new());
    }
}
