//! A figure that follows from others is mended through them, so that documents keep agreeing.

use indexmap::IndexSet;

use crate::document::Status;
use crate::error::Result;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::sql::Query;

impl Engine {
    /// The figures that each of its sources reads. `None` if it has a way of its own to a value.
    fn bases(&self, id: &str) -> Option<IndexSet<&str>> {
        let definitions = &self.setup.definitions;
        let (figure, mut bases) = (&definitions.figures[id], IndexSet::new());
        for source in &figure.it.sources {
            let read = Query::inline(definitions.file(figure), &source.query).needs();
            let read = read.iter().filter_map(|it| definitions.figures.get_key_value(it));
            let read = Vec::from_iter(read.map(|(id, _)| id.as_str()));
            if read.is_empty() {
                return None;
            }
            bases.extend(read);
        }
        (!bases.is_empty()).then_some(bases)
    }

    /// The figures that the user is asked for on behalf of this one: itself, or those of its bases
    /// that are lacking or that the user has given.
    fn fields_behind<'a>(&'a self, id: &'a str, scope: Scope) -> Result<Vec<&'a str>> {
        let Some(mut bases) = self.bases(id) else { return Ok(vec![id]) };
        let (mut fields, mut at) = (Vec::new(), 0);
        while let Some(&base) = bases.get_index(at) {
            at += 1;
            let status = self.at(scope).outcome(base)?.status;
            let is_spare =
                status == Status::Missing && self.setup.definitions.figures[base].it.optional;
            match self.bases(base) {
                Some(deeper) => bases.extend(deeper),
                None if status >= Status::Supplied && !is_spare => fields.push(base),
                None => {}
            }
        }
        Ok(fields)
    }

    /// Those of [`Self::fields_behind`] that a form shows. While the figure is in order, only the
    /// bases that the user has given are.
    pub(super) fn fields_for<'a>(
        &'a self,
        id: &'a str,
        scope: Scope,
        is_optional: bool,
    ) -> Result<Vec<&'a str>> {
        let mut fields = self.fields_behind(id, scope)?;
        if fields != [id] {
            let status = |id: &str| self.at(scope).outcome(id).map(|it| it.status);
            let own = status(id)?;
            if own < Status::Estimated || own == Status::Missing && is_optional {
                fields.retain(|it| status(it).is_ok_and(|it| it == Status::Supplied));
            }
        }
        Ok(fields)
    }

    /// Those of [`Self::fields_behind`] that the user has yet to give; if there are none, all of them.
    pub(super) fn fields_to_fill<'a>(&'a self, id: &'a str, scope: Scope) -> Result<Vec<&'a str>> {
        let (all, mut lacking) = (self.fields_behind(id, scope)?, Vec::new());
        for field in &all {
            if self.at(scope).outcome(field)?.status >= Status::Estimated {
                lacking.push(*field);
            }
        }
        Ok(if lacking.is_empty() { all } else { lacking })
    }
}
