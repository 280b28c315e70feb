//! Cut and fill between the surfaces that the user names, in any files of the project.

use super::Shared;
use crate::error::{Error, Result};
use crate::measure::civil::tin::Tin;
use crate::model::problems::SURFACES_NOT_COMPARED;
use crate::model::rows::{Quantity, Rows};
use crate::text::fold;

/// The names of two surfaces to compare.
#[derive(PartialEq)]
pub(crate) struct SurfacePair {
    /// The design surface, which gets the quantities.
    pub top: String,
    pub bottom: String,
    /// Where the user named them, for messages.
    pub origin: &'static str,
}

pub(super) struct Surface {
    pub element: u32,
    /// `None` when it has no readable faces.
    pub tin: Option<Tin>,
}

impl Shared {
    /// Must follow the merging of files, so that a surface delivered twice is one.
    pub fn add_earthworks(mut self, rows: &mut Rows, pairs: &[SurfacePair]) -> Result<()> {
        self.surfaces.retain(|surface| rows.elements[surface.element as usize].same_as.is_none());
        // One project file may serve both the LandXML and the IFC delivery of a road.
        if pairs.is_empty() || !rows.files.iter().any(|file| file.schema.starts_with("LandXML")) {
            return Ok(());
        }
        let mut tops = Vec::new();
        for pair in pairs {
            let find = |name| self.find(rows, name).map_err(|error| error.at(pair.origin));
            let (top, bottom) = (find(&pair.top)?, find(&pair.bottom)?);
            if top.element == bottom.element || tops.contains(&top.element) {
                return Err(Error::new(format!("поверхность «{}» названа дважды", pair.top))
                    .at(pair.origin)
                    .hint("верхняя поверхность сравнивается с одной нижней, и не сама с собой"));
            }
            tops.push(top.element);
            compare(rows, pair, top, bottom);
        }
        rows.quantities.sort_by_key(|quantity| quantity.element);
        Ok(())
    }

    /// By name or, for namesakes, by `file/name` or guid. An exact spelling comes first.
    fn find(&self, rows: &Rows, wanted: &str) -> Result<&Surface> {
        let names = |surface: &Surface| {
            let element = &rows.elements[surface.element as usize];
            let name = element.name.clone().unwrap_or_default();
            let in_file = format!("{}/{name}", rows.files[element.file as usize].name);
            [name, in_file, element.guid.clone().unwrap_or_default()]
        };
        let matching = |spell: fn(&str) -> String| -> Vec<&Surface> {
            let is_wanted = |name: &String| spell(name) == spell(wanted);
            self.surfaces.iter().filter(|surface| names(surface).iter().any(is_wanted)).collect()
        };
        let exact = matching(str::to_owned);
        let found = if exact.is_empty() { matching(fold) } else { exact };
        let describe = |surface: &Surface| {
            let [name, in_file, guid] = names(surface);
            match found.is_empty() {
                true => format!("«{name}»"),
                false => format!("«{in_file}» или «{guid}»"),
            }
        };
        let (cause, hint, listed): (_, _, Vec<String>) = match found[..] {
            [only] => return Ok(only),
            [] => (
                "нет поверхности",
                "есть поверхности",
                self.surfaces.iter().map(describe).collect(),
            ),
            _ => (
                "несколько поверхностей",
                "укажите одну",
                found.iter().map(|it| describe(it)).collect(),
            ),
        };
        let error = Error::new(format!("в модели {cause} «{wanted}»"));
        Err(match listed.is_empty() {
            true => error.hint("в файлах нет ни одного элемента Surface"),
            false => error.hint(format!("{hint}: {}", listed.join(", "))),
        })
    }
}

fn compare(rows: &mut Rows, pair: &SurfacePair, top: &Surface, bottom: &Surface) {
    let terrain = |surface: &Surface, name: &str| {
        let tin = surface.tin.as_ref().ok_or_else(|| format!("у «{name}» нет читаемых граней"))?;
        tin.terrain().ok_or_else(|| format!("грани «{name}» перекрывают друг друга в плане"))
    };
    let comparison = terrain(top, &pair.top).and_then(|top| {
        let comparison = top.over(&terrain(bottom, &pair.bottom)?);
        Some(comparison).filter(|it| it.area > 1e-6).ok_or("у них нет общей части в плане".into())
    });
    let element = top.element;
    match comparison {
        Ok(it) => {
            let measures =
                [("CutVolume", it.cut), ("FillVolume", it.fill), ("ComparedArea", it.area)];
            rows.quantities.extend(measures.map(|(name, value)| Quantity {
                element,
                name,
                measured: Some(value),
                is_trustworthy: true,
                ..Quantity::default()
            }));
        }
        Err(cause) => {
            let message =
                format!("объёмы между «{}» и «{}» не вычислены: {cause}", pair.top, pair.bottom);
            let file = rows.elements[element as usize].file;
            rows.problems.push(SURFACES_NOT_COMPARED.at(file, Some(element), message));
        }
    }
}
