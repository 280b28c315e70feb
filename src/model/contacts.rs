//! The table `contacts`. Only bills need it, so it is worked out when it is first read.

use std::sync::{Arc, LazyLock};

use polars::prelude::DataFrame;

use super::columns::{integers, numbers, texts};
use super::sites::Sites;
use crate::error::Result;
use crate::measure::scene::{Member, Patch, Scene};
use crate::runtime::threads::on_all_cores;
use crate::values::number::round;

type Work = Box<dyn FnOnce() -> Result<DataFrame> + Send>;

#[derive(Clone)]
pub(super) struct Contacts(Arc<LazyLock<Result<DataFrame>, Work>>);

impl Default for Contacts {
    fn default() -> Self {
        Self::later(|| frame(&[]))
    }
}

impl Contacts {
    fn later(work: impl FnOnce() -> Result<DataFrame> + Send + 'static) -> Self {
        Self(Arc::new(LazyLock::new(Box::new(work))))
    }

    pub fn stored(frame: DataFrame) -> Self {
        Self::later(|| Ok(frame))
    }

    /// The bodies are kept until then.
    pub fn among(members: Vec<Member>, sites: Sites) -> Self {
        Self::later(move || {
            let together = |a, b| sites.are_together(a, b);
            let find = || Scene::new(&members, &together).contacts();
            frame(&crate::runtime::timings::timed("contacts", || on_all_cores(find)))
        })
    }

    pub fn table(&self) -> Result<DataFrame> {
        (**self.0).clone()
    }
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
        texts("face", rows().map(|row| Some(row.1.face))),
        numbers("area", rows().map(|row| Some(round(row.1.area, 6)))),
        numbers("length", rows().map(|row| Some(round(row.1.length, 6)))),
        integers("other", rows().map(|row| Some(row.2?.0))),
        numbers("depth", rows().map(|row| Some(row.2?.1))),
    ])?)
}
