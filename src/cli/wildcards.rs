//! `*.ifc`, which cmd and PowerShell pass as it is.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::error::{Error, Result};
use crate::read::candidates::{file_name, is_hidden};

const WILDCARDS: [char; 2] = ['*', '?'];

/// Replaces each path that has a wildcard, and is no file's own name, with those that it matches.
pub(super) fn expand(paths: &mut Vec<PathBuf>) -> Result<()> {
    for path in std::mem::take(paths) {
        // The question mark of a verbatim prefix is in no normal component.
        let is_pattern = |part| matches!(part, std::path::Component::Normal(name) if name.to_string_lossy().contains(WILDCARDS));
        if !path.components().any(is_pattern) || path.exists() {
            paths.push(path);
            continue;
        }
        let mut found = vec![PathBuf::new()];
        for part in path.components() {
            let name = part.as_os_str().to_string_lossy();
            found = match is_pattern(part) {
                true => found.iter().flat_map(|folder| matching(folder, &name)).collect(),
                false => found.iter().map(|folder| folder.join(part)).collect(),
            };
        }
        found.retain(|path| path.exists());
        if found.is_empty() {
            return Err(Error::new("под этот шаблон не подходит ни один файл").in_file(path));
        }
        paths.append(&mut found);
    }
    Ok(())
}

/// As on Windows: in any case, and with brackets as plain characters.
fn matching(folder: &Path, name: &str) -> Vec<PathBuf> {
    let mut text = Pattern::escape(&name.to_lowercase()).replace("[*]", "*").replace("[?]", "?");
    while text.contains("**") {
        text = text.replace("**", "*");
    }
    let pattern = Pattern::new(&text).unwrap_or_default();
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let names = listed.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let mut paths: Vec<PathBuf> = names.map(|name| folder.join(name)).collect();
    paths.retain(|path| {
        let name = file_name(path).to_lowercase();
        !is_hidden(&name) && pattern.matches_with(&name, MatchOptions::new())
    });
    paths.sort();
    paths
}
