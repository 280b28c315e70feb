//! Runs projects side by side while their memory fits the budget.

use std::process::Command;
use std::sync::mpsc;

use super::projects::Project;
use crate::error::{Error, Result};
use crate::runtime::progress::Progress;

/// What a project's process said: when it succeeded, and when it failed.
pub(super) type Outcome = std::result::Result<String, String>;

/// A process of its own keeps one project's crash from the others, and gives its memory back.
pub(super) fn run_all(
    projects: &[Project],
    gigabytes: f64,
    progress: &Progress,
) -> Result<Vec<Outcome>> {
    let program = std::env::current_exe().map_err(|error| Error::io("vedomost", &error))?;
    let (budget, cores) = ((gigabytes * 1e9) as u64, rayon::current_num_threads());
    let mut waiting = projects.iter().map(Project::memory).enumerate().peekable();
    let mut outcomes: Vec<Outcome> = vec![Err(String::new()); projects.len()];
    let (sender, finished) = mpsc::channel();
    let (mut running, mut taken) = (0, 0);
    std::thread::scope(|scope| {
        for done in 0..projects.len() {
            // A project above the whole budget still runs, alone.
            while let Some((at, memory)) = waiting
                .next_if(|(_, memory)| running == 0 || running < cores && taken + memory <= budget)
            {
                (running, taken) = (running + 1, taken + memory);
                let mut command = Command::new(&program);
                let mut given = std::env::args_os().skip(1);
                command.args(given.next()).arg(format!("--only={}", projects[at].name)).args(given);
                let sender = sender.clone();
                scope.spawn(move || sender.send((at, memory, outcome(command))));
            }
            progress.stage(format!("Готово проектов: {done} из {}", projects.len()));
            let Ok((at, memory, outcome)) = finished.recv() else { break };
            (running, taken, outcomes[at]) = (running - 1, taken - memory, outcome);
        }
    });
    Ok(outcomes)
}

fn outcome(mut command: Command) -> Outcome {
    let output = command
        .output()
        .map_err(|error| format!("ошибка: не удалось запустить расчёт: {error}"))?;
    let said = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
    match output.status.code() {
        Some(0) => Ok(said(&output.stdout)),
        Some(2) => Err(said(&output.stderr)),
        _ => {
            Err(format!("ошибка: расчёт прерван ({}); возможно, не хватило памяти", output.status))
        }
    }
}
