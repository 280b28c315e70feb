//! The survey's grid. Typed premises are a sheet of their own, which is read before the uploaded files.

use super::grid::Cells;
use crate::error::Result;
use crate::pipeline::{SURVEY, read_table_file};
use crate::project::workspace::Workspace;
use crate::read::survey::{Part, Survey, TYPED_SURVEY, Use};

fn cell(part: &Part, column: &str) -> Option<String> {
    let number = |it: Option<f64>| {
        it.map(|it| crate::values::number::round(it, 6).to_string().replace('.', ","))
    };
    let summer = |name: &str| {
        let own = part.summer_rooms.iter().filter(|it| it.0 == name);
        number(own.map(|it| it.1).reduce(|all, it| all + it))
    };
    let unnamed = part.gross_area.zip(part.area).map(|(gross, area)| gross - area);
    match column {
        "entrance" => part.entrance.clone(),
        "storey" => part.storey.clone(),
        "apartment" => part.premise.clone(),
        "kind" => part.usage.map(|it| match it {
            Use::Flat => "квартира".to_owned(),
            Use::NonResidential => "нежилое".to_owned(),
            Use::Common => "общее имущество".to_owned(),
            Use::Parking => "машино-место".to_owned(),
        }),
        "area" => number(part.area),
        "living_area" => number(part.living_area),
        "loggias" => summer("Лоджия"),
        "balconies" => summer("Балкон"),
        "terraces" => summer("Терраса"),
        "verandas" => summer("Веранда"),
        "summer_area" => number(unnamed.filter(|it| *it > 0.0 && part.summer_rooms.is_empty())),
        "rooms" => number(part.rooms),
        "cadastral_number" => part.cadastral_number.clone(),
        _ => None,
    }
}

/// Why a typed row is not what counts of its premise. The typed sheet is the survey's first file.
pub(super) fn remark(survey: &Survey, line: u32) -> Option<String> {
    let text = match () {
        () if !survey.houses.is_empty() => {
            "Обмеры загружены по корпусам, а у строки корпуса нет: исправьте сам файл."
        }
        () if survey.parts.iter().any(|it| (it.file, it.line) == (0, line)) => return None,
        () => {
            "Площадь из этой строки не взята: помещение повторяется или дано в файле по комнатам."
        }
    };
    Some(text.to_owned())
}

impl Workspace {
    /// The whole premises that the uploaded files list, as they are without the typed ones.
    pub(super) fn uploaded_premises(&self) -> Result<Vec<Cells>> {
        let (specs, typed) = (self.columns(SURVEY)?, self.folder.path.join(TYPED_SURVEY));
        let mut rows = Vec::new();
        for path in self.folder.table_files(SURVEY).into_iter().filter(|it| *it != typed) {
            let mut survey = Survey::default();
            read_table_file(SURVEY, &path, &self.built_in.definitions, &mut survey)?;
            let cells =
                |part| specs.iter().map(|it| cell(part, &it.id).unwrap_or_default()).collect();
            rows.extend(survey.parts.iter().filter(|it| !it.is_room).map(cells));
        }
        Ok(rows)
    }
}
