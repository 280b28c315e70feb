//! Arguments, progress and the exit status.

mod arguments;
mod batch;
mod check;
mod commands;
mod desktop;
mod diff;
mod list;
mod memory;
mod output;
mod run;
mod russian;
mod wildcards;

use std::io::Write;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches};

use self::arguments::{Arguments, Command};
use self::desktop::Click;
pub use self::memory::Watchful;
use crate::error::{Error, Result};
use crate::runtime::progress::Progress;

/// What a command that did its work has to say.
#[derive(Default)]
struct Report {
    /// For standard output.
    text: Vec<u8>,
    /// For standard error.
    warnings: Vec<String>,
    has_failed_check: bool,
}

impl Report {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend(line.as_ref().bytes().chain([b'\n']));
    }
}

/// Runs the `vedomost` command. Not a part of the library's stable interface.
pub fn main() -> ExitCode {
    // A panic is reported below, once, as an error.
    if std::env::var_os("VEDOMOST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(memory::watch));
    }
    if let Some(Click { dropped, opens_browser }) = Click::of_this_start() {
        let served =
            crate::runtime::panics::as_error(|| crate::serve::launch(&dropped, opens_browser));
        return served.map_or_else(
            |error| (refuse(&error), desktop::hold_window()).0,
            |()| ExitCode::SUCCESS,
        );
    }
    let matches = russian::translate(Arguments::command()).try_get_matches();
    let arguments = match matches.and_then(|matches| Arguments::from_arg_matches(&matches)) {
        Ok(arguments) => arguments,
        Err(error) => match error.kind() {
            ErrorKind::DisplayHelp
            | ErrorKind::DisplayVersion
            | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => error.exit(),
            _ => return refuse(&russian::usage_error(&error)),
        },
    };
    let progress = Progress::on_terminal();
    let outcome = crate::runtime::panics::as_error(|| execute(arguments.command, &progress));
    progress.finish();
    outcome.and_then(print).unwrap_or_else(|error| refuse(&error))
}

fn execute(mut command: Command, progress: &Progress) -> Result<Report> {
    command.lists_of_files().into_iter().try_for_each(wildcards::expand)?;
    match command {
        Command::Serve(arguments) => {
            progress.finish();
            crate::serve::serve(arguments.folder.as_deref(), arguments.port, !arguments.no_browser)
                .map(|()| Report::default())
        }
        Command::Run(arguments) => run::run(&arguments, progress),
        Command::Tables(arguments) => commands::tables(&arguments, progress),
        Command::Query(arguments) => commands::query(&arguments, progress),
        Command::Explain(arguments) => commands::explain(&arguments, progress),
        Command::Check(arguments) => check::check(&arguments, progress),
        Command::Diff(arguments) => diff::diff(&arguments, progress),
        Command::Batch(arguments) => batch::batch(&arguments, progress),
        Command::Init(arguments) => commands::init(&arguments, progress),
        Command::List(arguments) => list::list(&arguments),
        Command::Completions(arguments) => Ok(completions(arguments.shell)),
    }
}

fn completions(shell: clap_complete::Shell) -> Report {
    let mut report = Report::default();
    let mut command = russian::translate(Arguments::command());
    clap_complete::generate(shell, &mut command, "vedomost", &mut report.text);
    report
}

fn print(report: Report) -> Result<ExitCode> {
    for warning in &report.warnings {
        let _ = writeln!(std::io::stderr(), "внимание: {warning}");
    }
    match std::io::stdout().write_all(&report.text) {
        // A closed pipe means that the reader has seen enough.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::io("стандартный вывод", &error))
        }
        _ => Ok(ExitCode::from(u8::from(report.has_failed_check))),
    }
}

fn refuse(error: &Error) -> ExitCode {
    let _ = writeln!(std::io::stderr(), "ошибка: {error}");
    ExitCode::from(2)
}
