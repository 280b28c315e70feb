//! A document's own exchange formats, made by templates.

use super::definitions::Exchange;
use super::engine::Engine;
use crate::document::{Document, Value};
use crate::error::Result;
use crate::render::render_template;

pub(crate) enum Exchanged {
    Written(Vec<u8>),
    /// The titles of the required fields that have no value.
    Lacking(Vec<String>),
}

impl Engine {
    pub fn exchange(&self, document: &Document, exchange: &Exchange) -> Result<Exchanged> {
        let required = |id: &str| exchange.requires.iter().any(|required| required.get_ref() == id);
        let lacking = document
            .fields
            .iter()
            .filter(|field| field.value == Value::Null && required(&field.id));
        let lacking: Vec<String> = lacking.map(|field| field.title.clone()).collect();
        if !lacking.is_empty() {
            return Ok(Exchanged::Lacking(lacking));
        }
        let (definitions, name) = (&self.setup.definitions, exchange.template.get_ref());
        let template = [document.id.as_str(), "templates"]
            .iter()
            .find_map(|folder| definitions.library.get(&format!("{folder}/{name}")));
        let template = template.ok_or_else(|| {
            let file = definitions.file(&definitions.pipelines[&document.id]);
            file.error(exchange.template.span().start, format!("нет шаблона «{name}»"))
                .hint("шаблон лежит рядом с pipeline.toml, и его имя оканчивается на .tera")
        })?;
        let text = render_template(&template.path.to_string_lossy(), &template.text, document)?;
        Ok(Exchanged::Written(text.into_bytes()))
    }
}
