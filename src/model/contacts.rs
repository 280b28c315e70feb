//! The table `contacts`. Only bills need it, and only a part of it, so it is worked out when it is read.

use std::sync::{Arc, Mutex};

use polars::prelude::{BooleanChunked, DataFrame};
use rustc_hash::FxHashSet;

use super::columns::{integers, numbers, repeated_texts};
use super::sites::Sites;
use crate::error::{Error, Result};
use crate::measure::scene::{Member, Patch, Scene};
use crate::runtime::threads::{lock, on_all_cores};
use crate::values::number::round;

#[derive(Clone)]
pub(crate) struct Contacts(Arc<Mutex<State>>);

enum State {
    Bodies(Vec<Member>, Sites),
    Whole(DataFrame),
    /// The bodies are gone, and only this part can be had.
    Billed(DataFrame),
}

impl Default for Contacts {
    fn default() -> Self {
        Self::among(Vec::new(), Sites::default())
    }
}

impl Contacts {
    pub(super) fn stored(frame: DataFrame) -> Self {
        Self(Arc::new(Mutex::new(State::Whole(frame))))
    }

    /// The bodies are kept until then.
    pub(super) fn among(members: Vec<Member>, sites: Sites) -> Self {
        Self(Arc::new(Mutex::new(State::Bodies(members, sites))))
    }

    pub fn table(&self) -> Result<DataFrame> {
        let mut state = lock(&self.0);
        let whole = match &*state {
            State::Bodies(members, sites) => find(members, sites, &|_| true)?,
            State::Whole(whole) => whole.clone(),
            State::Billed(_) => return Err(Error::new("таблица contacts уже не нужна запросам")),
        };
        *state = State::Whole(whole.clone());
        Ok(whole)
    }

    /// Without the sides and bottoms of other bodies than these. With `is_last`, nothing else will be
    /// asked for, so those are never worked out.
    pub fn billed(&self, moulded: &FxHashSet<u32>, is_last: bool) -> Result<DataFrame> {
        let mut state = lock(&self.0);
        if let (State::Bodies(members, sites), true) = (&*state, is_last) {
            *state = State::Billed(find(members, sites, &|key| moulded.contains(&key))?);
        }
        if let State::Billed(part) = &*state {
            return Ok(part.clone());
        }
        drop(state);
        let whole = self.table()?;
        let rows = whole.column("element")?.u32()?.iter().zip(whole.column("face")?.str()?.iter());
        let is_billed = |(element, face): (Option<u32>, _)| {
            !matches!(face, Some("side" | "bottom"))
                || element.is_some_and(|it| moulded.contains(&it))
        };
        Ok(whole.filter(&BooleanChunked::from_iter(rows.map(is_billed)))?)
    }
}

fn find(
    members: &[Member],
    sites: &Sites,
    is_moulded: &(dyn Fn(u32) -> bool + Sync),
) -> Result<DataFrame> {
    let together = |a, b| sites.are_together(a, b);
    let find = || Scene::new(members, &together).contacts(is_moulded);
    frame(&crate::runtime::timings::timed("contacts", || on_all_cores(find)))
}

fn frame(patches: &[Patch]) -> Result<DataFrame> {
    let mut rows = Vec::new();
    for (patch, key) in patches.iter().zip(0..) {
        rows.extend(patch.others.iter().map(|other| (key, patch, Some(other))));
        rows.extend(patch.others.is_empty().then_some((key, patch, None)));
    }
    let rows = || rows.iter();
    Ok(DataFrame::new_infer_height(vec![
        integers("patch", rows().map(|row| Some(row.0))),
        integers("element", rows().map(|row| Some(row.1.element))),
        repeated_texts("face", rows().map(|row| Some(row.1.face))),
        numbers("area", rows().map(|row| Some(round(row.1.area, 6)))),
        numbers("length", rows().map(|row| Some(round(row.1.length, 6)))),
        integers("other", rows().map(|row| Some(row.2?.0))),
        numbers("depth", rows().map(|row| Some(row.2?.1))),
    ])?)
}
