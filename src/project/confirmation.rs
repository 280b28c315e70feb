//! The confirmation of apartments holds for those that the user saw, whatever becomes of the models.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Project;
use super::workspace::{Change, Done, Workspace};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::pipeline::Edit;
use crate::read::bytes::sha256;

const SETTING: &str = "confirm_apartments";
const FILE: &str = ".confirmed.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize, Default)]
struct Confirmed {
    version: u32,
    /// Whether it was we who took the setting back, for a model with other apartments.
    is_withdrawn: bool,
    units: BTreeSet<String>,
}

/// The hash of the rooms of each unit that needs confirming.
fn inferred_units(project: &Project) -> Result<BTreeSet<String>> {
    #[derive(Deserialize)]
    struct Member {
        unit: u32,
        mark: String,
    }
    let mut units: BTreeMap<u32, String> = BTreeMap::new();
    for Member { unit, mark } in project.rows("inferred_members", &[])? {
        units.entry(unit).or_default().push_str(&mark);
    }
    Ok(units.values().map(|marks| sha256(marks.as_bytes())[..16].to_owned()).collect())
}

impl Workspace {
    pub fn confirm_apartments(&self, revision: &str) -> Result<Done> {
        self.change(revision, |_, scratch| {
            let title = "Подтверждение квартир".to_owned();
            Ok(Change { title, ..self.edited(&Edit::setting(SETTING, "да"), scratch)? })
        })
    }

    /// What a change of the models does to the confirmation. Its title, if any, is for the user.
    pub(super) fn reconfirmed(
        &self,
        before: Option<&Project>,
        after: &Project,
        scratch: &Path,
    ) -> Result<Change> {
        let path = self.folder.path.join(FILE);
        let stored = std::fs::read(&path).ok().and_then(|it| serde_json::from_slice(&it).ok());
        let mut known = stored.filter(|it: &Confirmed| it.version == VERSION).unwrap_or_default();
        let was_on =
            after.engine.setup.project_file.setting(SETTING) == Some(&Value::Boolean(true));
        if !was_on && !known.is_withdrawn {
            return Ok(Change::default());
        }
        if let Some(before) = before.filter(|_| was_on) {
            known.units.extend(inferred_units(before)?);
        }
        let now = inferred_units(after)?;
        let is_on = now.is_subset(&known.units) && (was_on || !now.is_empty());
        let known = Confirmed { version: VERSION, is_withdrawn: !is_on, ..known };
        let text = serde_json::to_string(&known).map_err(|error| Error::new(error.to_string()))?;
        let title = match (was_on, is_on) {
            (true, false) => {
                "Подтверждение квартир снято: найдены квартиры, которых вы не видели. Проверьте их в «Планах»."
            }
            (false, true) => "Квартиры снова те, что вы подтвердили: подтверждение действует.",
            _ => "",
        };
        let mut change = Change::of_text(title.to_owned(), path, &text, scratch)?;
        if was_on != is_on {
            let edit = Edit::setting(SETTING, if is_on { "да" } else { "" });
            change.replacements.extend(self.edited(&edit, scratch)?.replacements);
        }
        Ok(change)
    }
}
