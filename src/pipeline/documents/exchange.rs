//! A document's own exchange formats: a template's text, or a workbook of some of its tables.

use super::assembly::Assembly;
use super::needs::Need;
use crate::document::{Document, Status, Table};
use crate::error::{Error, Result};
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::definitions::Exchange;
use crate::render::workbook::{Filled, Workbook};
use crate::render::{encode_filled, render_dxf, render_plain_workbook, render_template};
use crate::values::number;

pub(crate) enum Exchanged {
    Written(Vec<u8>),
    /// The required values that nobody gave.
    Lacking(Vec<String>),
}

impl Engine {
    pub(super) fn scope_of(&self, document: &Document) -> Result<Scope> {
        let mut scopes = self.building_scopes()?.into_iter();
        let own = scopes.find(|(_, name)| name.is_some() && *name == document.building());
        Ok(own.map_or(Scope::Project, |(scope, _)| scope))
    }

    /// The document with its exchange parts, or what keeps the file from being written. A blank may
    /// go with empty cells, which the user then fills.
    pub(super) fn prepared(
        &self,
        document: &Document,
        exchange: &Exchange,
        is_blank: bool,
    ) -> Result<Result<Document, Vec<String>>> {
        let assembly = Assembly::new(self, &document.id, self.setup.pipeline(&document.id)?)?;
        let scope = self.scope_of(document)?;
        let lacking =
            Vec::from_iter(assembly.needs(exchange, scope, is_blank)?.iter().map(Need::printed));
        if !lacking.is_empty() {
            return Ok(Err(lacking));
        }
        let whole = assembly.with_exchange_parts(document, scope)?;
        let disagreements = assembly.disagreements(exchange, &whole, scope)?;
        Ok(if disagreements.is_empty() { Ok(whole) } else { Err(disagreements) })
    }

    pub fn fill_blank(
        &self,
        document: &Document,
        format: &str,
        blank: Workbook,
    ) -> Result<Result<Filled, Vec<String>>> {
        let exchange =
            self.setup.pipeline(&document.id)?.it.exchanges.iter().find(|it| it.format == format);
        let exchange = exchange.ok_or_else(|| Error::new(format!("нет формата «{format}»")))?;
        match self.prepared(document, exchange, true)? {
            Ok(whole) => blank.fill_by_titles(&sheets(exchange, &whole)).map(Ok),
            Err(lacking) => Ok(Err(lacking)),
        }
    }

    pub fn exchange(&self, document: &Document, exchange: &Exchange) -> Result<Exchanged> {
        let whole = match self.prepared(document, exchange, false)? {
            Ok(whole) => whole,
            Err(lacking) => return Ok(Exchanged::Lacking(lacking)),
        };
        if exchange.draws_sheets {
            return render_dxf(&whole).map(Exchanged::Written);
        }
        let Some(name) = &exchange.template else {
            return render_plain_workbook(&sheets(exchange, &whole), exchange.empty.as_deref())
                .map(Exchanged::Written);
        };
        let file = self.setup.definitions.file(self.setup.pipeline(&document.id)?);
        let library = &self.setup.definitions.library;
        let template = [&*document.id, "templates"]
            .iter()
            .find_map(|folder| library.get(&format!("{folder}/{}", name.get_ref())));
        let template = template.ok_or_else(|| {
            let error = file.error(name.span().start, format!("нет шаблона «{}»", name.get_ref()));
            error.hint("шаблон лежит рядом с pipeline.toml, и его имя оканчивается на .tera")
        })?;
        let text = render_template(&template.path.to_string_lossy(), &template.text, whole)?;
        let Some(label) = &exchange.encoding else {
            return Ok(Exchanged::Written(text.into_bytes()));
        };
        let bytes = encode_filled(name.get_ref(), &text, label.get_ref());
        bytes.map(Exchanged::Written).map_err(|error| file.locate(error, label.span().start))
    }
}

fn sheets<'a>(exchange: &Exchange, whole: &'a Document) -> Vec<&'a Table> {
    let own = |id: &toml::Spanned<String>| whole.tables.iter().find(|it| it.id == *id.get_ref());
    exchange.tables.iter().filter_map(own).collect()
}

impl Assembly<'_> {
    /// The totals that the user or the model states, and that the file's rows do not add up to.
    fn disagreements(
        &self,
        exchange: &Exchange,
        whole: &Document,
        scope: Scope,
    ) -> Result<Vec<String>> {
        let mut found = Vec::new();
        for (id, place) in &exchange.totals {
            let unknown = || {
                self.file.error(
                    place.span().start,
                    format!("нет таблицы или столбца «{}»", place.get_ref()),
                )
            };
            let (table, column) = place.get_ref().split_once('.').unzip();
            let table = whole.tables.iter().find(|it| it.id == table.unwrap_or(place.get_ref()));
            let table = table.ok_or_else(unknown)?;
            let listed = match column {
                None => table.rows.len() as f64,
                Some(column) => {
                    let at =
                        table.columns.iter().position(|it| it.id == column).ok_or_else(unknown)?;
                    number::sum(table.rows.iter().filter_map(|row| row[at].as_number()))
                }
            };
            let outcome = self.engine.at(scope).outcome(id)?;
            let [stated, listed] =
                [outcome.value.as_number().unwrap_or(listed), listed].map(|value| {
                    number::format(value, if column.is_some() { outcome.decimals } else { 0 })
                });
            if matches!(outcome.status, Status::Supplied | Status::Model) && stated != listed {
                let title = &self.engine.setup.definitions.figures[id].it.title;
                found.push(format!("согласия итога со строками: {title} — {stated} ({id}), а в таблице «{}» выходит {listed}", table.title));
            }
        }
        Ok(found)
    }

    /// The document with the fields and tables that only exchange files use.
    fn with_exchange_parts(&self, document: &Document, scope: Scope) -> Result<Document> {
        let mut whole = document.clone();
        for slot in self.slots(scope)?.iter().filter(|slot| slot.is_exchange_only) {
            whole.fields.push(self.field(slot, &*self.engine.at(slot.scope).outcome(slot.figure)?));
        }
        for table in self.pipeline.tables.iter().filter(|table| table.exchange_only) {
            whole.tables.push(self.table(table, scope)?);
        }
        Ok(whole)
    }
}
