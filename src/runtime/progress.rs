//! What long work is doing now, for a terminal or the page, and the wish to stop it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::error::{Error, Result};
use crate::runtime::threads::lock;

/// The fonts of the Windows console lack the usual Braille dots.
const TICKS: &str = r"-\|/ ";

/// The default shows nothing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Progress {
    bar: Option<ProgressBar>,
    stage: Arc<Mutex<String>>,
    is_cancelled: Arc<AtomicBool>,
}

impl Progress {
    /// A spinner on standard error, when that is a terminal.
    pub fn on_terminal() -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed_precise} {wide_msg}");
        let bar = ProgressBar::new_spinner().with_style(
            style.unwrap_or_else(|_| ProgressStyle::default_spinner()).tick_chars(TICKS),
        );
        if bar.is_hidden() {
            return Self::default();
        }
        bar.enable_steady_tick(Duration::from_millis(120));
        Self { bar: Some(bar), ..Self::default() }
    }

    pub fn stage(&self, message: String) {
        crate::runtime::timings::mark(&message);
        lock(&self.stage).clone_from(&message);
        if let Some(bar) = &self.bar {
            bar.set_message(message);
        }
    }

    pub fn current_stage(&self) -> String {
        lock(&self.stage).clone()
    }

    pub fn set_cancelled(&self, is_cancelled: bool) {
        self.is_cancelled.store(is_cancelled, Ordering::Relaxed);
    }

    /// An error once the user has cancelled the work.
    pub fn go_on(&self) -> Result<()> {
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => Err(Error::new("чтение отменено")),
            false => Ok(()),
        }
    }

    /// Clears the line, before anything else is printed.
    pub fn finish(&self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
