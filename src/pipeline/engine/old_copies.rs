//! A user's copy of a view may be older than some columns that other rules read. They come from ours.

use polars::prelude::*;

use super::Asker;
use crate::error::Result;
use crate::pipeline::setup::library::File;
use crate::pipeline::sql::Query;

/// The columns that a view's line `-- Key:` names.
fn key_of(view: &File) -> Vec<&str> {
    let line = view.text.lines().find_map(|it| it.strip_prefix("-- Key: "));
    line.into_iter().flat_map(|it| it.split(", ")).collect()
}

impl Asker<'_> {
    pub(super) fn completed(&self, mut own: DataFrame, ours: &File) -> Result<DataFrame> {
        let (query, has) =
            (Query::whole(ours), |it: &DataFrame, name: &str| it.column(name).is_ok());
        let named = query.columns();
        if named.as_ref().is_some_and(|names| names.iter().all(|it| has(&own, it))) {
            return Ok(own);
        }
        // Among the user's other copies ours may not run, and then those columns are unknown.
        let full = self.run(query).unwrap_or_else(|_| {
            let empty = |name: String| Column::full_null(name.into(), 0, &DataType::Null);
            DataFrame::new(0, named.into_iter().flatten().map(empty).collect()).unwrap_or_default()
        });
        let lacking = Vec::from_iter(full.columns().iter().filter(|it| !has(&own, it.name())));
        let key = key_of(ours);
        let is_alike = |name: &&str| {
            let [own, full] = [&own, &full].map(|it| it.column(name).map(Column::dtype).ok());
            own.is_some() && own == full
        };
        if !lacking.is_empty() && !key.is_empty() && key.iter().all(is_alike) {
            let names = key.iter().copied().chain(lacking.iter().map(|it| it.name().as_str()));
            let (added, key) = (full.select(names)?, Vec::from_iter(key.iter().map(|it| col(*it))));
            let order = MaintainOrderJoin::Left;
            let how =
                JoinArgs { nulls_equal: true, maintain_order: order, ..JoinType::Left.into() };
            return Ok(own.lazy().join(added.lazy(), &key, &key, how).collect()?);
        }
        for column in lacking {
            own.with_column(Column::full_null(
                column.name().clone(),
                own.height(),
                column.dtype(),
            ))?;
        }
        Ok(own)
    }
}
