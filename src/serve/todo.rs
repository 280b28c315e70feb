//! A document's gaps, most important first, each with the places where it is mended.

use std::collections::HashSet;

use serde_json::{Value as Json, json};

use super::call::Call;
use crate::document::{Gap, Status};
use crate::error::Result;

const STEP: usize = 100;

pub(super) fn list(call: &Call) -> Result<Json> {
    let definitions = &call.workspace.built_in.definitions;
    let offset = call.get::<Option<usize>>("offset")?.unwrap_or(0);
    call.with_document(|document| {
        let figures = |keep: fn(&crate::document::Field) -> bool| -> HashSet<&String> {
            document.fields.iter().filter(|it| keep(it)).map(|it| &it.figure).collect()
        };
        let (headlines, missing) = (figures(|it| it.is_headline), figures(|it| it.status == Status::Missing));
        // What is wrong in the model changes numbers; a blank line is at least seen to be blank.
        let rank = |gap: &Gap| match () {
            () if gap.figures.is_empty() => 0,
            () if gap.figures.iter().any(|it| headlines.contains(it)) => 1,
            () if gap.figures.iter().any(|it| missing.contains(it)) => 2,
            () => 3,
        };
        let mut gaps: Vec<(usize, &Gap)> = document.gaps.iter().enumerate().collect();
        gaps.sort_by_key(|(_, gap)| rank(gap));
        let item = |(position, gap): &(usize, &Gap)| {
            let said = format!("{} {}", gap.message, gap.hint.as_deref().unwrap_or_default());
            let words: HashSet<&str> = said.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').collect();
            let is_named = |name: &&String| words.contains(name.as_str());
            let advice = gap.figures.first().map(|id| definitions.figures.get(id).and_then(|it| it.it.hint.as_ref()));
            // A field's hint ends in its keys of the project file, which the form replaces.
            let own = advice.flatten().map_or("", String::as_str);
            let is_advised = |name: &&String| is_named(name) && (advice.is_none() || own.contains(*name));
            json!({
                "gap": position, "subject": gap.subject, "message": gap.message,
                "hint": advice.unwrap_or(gap.hint.as_ref()),
                "is_missing": gap.figures.iter().any(|it| missing.contains(it)),
                "figure": gap.figures.first(),
                "setting": definitions.settings.keys().find(is_advised),
                "table": definitions.tables.keys().find(is_advised),
                "elements": gap.elements.len(),
            })
        };
        Ok(json!({ "count": gaps.len(), "items": Vec::from_iter(gaps.iter().skip(offset).take(STEP).map(item)) }))
    })
}
