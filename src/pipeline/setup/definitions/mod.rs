//! What the TOML files of a pipelines folder say. `docs/reference/pipelines.md` describes every key.

mod domain;
mod figure;
mod grid;
mod pipeline;
mod setting;

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

pub(crate) use self::domain::{Domains, range_in_words, spelling};
pub(crate) use self::figure::*;
pub(crate) use self::grid::GridSpec;
pub(crate) use self::pipeline::*;
pub(crate) use self::setting::Setting;
use super::library::{File, Library};
use crate::error::{Error, Result};
use crate::read::user_table::ColumnSpec;
use crate::remedy::{self, Remedy};
use crate::text::suggestion;

/// A definition with the key, in the library, of the file that holds it.
pub(crate) struct InFile<T> {
    pub file: String,
    pub it: T,
}

pub(crate) struct Definitions {
    pub library: Library,
    pub settings: IndexMap<String, Setting>,
    pub tables: IndexMap<String, UserTable>,
    /// By `section.name`, which is also the figure's key in the project file.
    pub figures: IndexMap<String, InFile<Figure>>,
    pub sections: IndexMap<String, FigureSection>,
    pub pipelines: IndexMap<String, InFile<Pipeline>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct UserTable {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub title: String,
    pub columns: Vec<ColumnSpec>,
    /// Its name in SQL, where a view has its own.
    pub read_as: Option<String>,
    /// The rows that `init` writes out for the user to complete.
    pub to_complete: Option<Spanned<String>>,
    /// Gives the `row` of each row that took effect otherwise than through `lookup`.
    pub used: Option<Spanned<String>>,
    /// By a column: gives each `value` that means something in it.
    #[serde(default)]
    pub known: IndexMap<String, Spanned<String>>,
    /// What to do about a row that took no effect.
    pub hint: Option<String>,
    /// Its rows go into a blank that is asked for, but `init` does not write them.
    #[serde(default)]
    pub is_optional: bool,
    /// A sheet is guessed to be this table only if it fills one of these columns.
    #[serde(default)]
    pub signs: Vec<String>,
    pub elements: Option<ElementColumns>,
    #[serde(default)]
    pub grid: GridSpec,
}

impl UserTable {
    /// Takes from the built-in one the columns, choices and quantities that a user's copy lacks.
    fn complete(&mut self, ours: Self) {
        for column in ours.columns {
            let Some(own) = self.columns.iter_mut().find(|it| it.id == column.id) else {
                self.columns.push(ColumnSpec { required: false, ..column });
                continue;
            };
            own.variables.extend(Vec::from_iter(
                column.variables.into_iter().filter(|it| !own.variables.contains(it)),
            ));
            own.required &= column.required;
            // With no choices, it takes any value.
            let is_limited = !own.choices.is_empty();
            for (choice, words) in column.choices.into_iter().filter(|_| is_limited) {
                own.choices.entry(choice).or_insert(words);
            }
        }
        self.elements = self.elements.take().or(ours.elements);
    }
}

/// The columns that name elements by their GlobalIds, which are carried over to a new export.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ElementColumns {
    pub columns: Vec<String>,
    /// What a row says of its element, for the list of corrections.
    pub meaning: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FiguresFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: String,
    #[serde(default)]
    repeated: bool,
    figures: IndexMap<String, Figure>,
}

pub(crate) struct FigureSection {
    pub title: String,
    /// Whether the project file may give it several times, as `[[section]]`.
    pub is_repeated: bool,
}

impl Definitions {
    pub fn load(library: Library) -> Result<Self> {
        let (settings, mut tables) = (setting::load(&library)?, IndexMap::new());
        let (mut figures, mut sections, mut pipelines) =
            (IndexMap::new(), IndexMap::new(), IndexMap::new());
        for (name, file) in library.between("tables/", ".toml") {
            let mut table: UserTable = file.parse_toml()?;
            if let Some((_, ours)) = library.replaced(&format!("tables/{name}.toml")) {
                table.complete(ours.parse_toml()?);
            }
            tables.insert(name.to_owned(), table);
        }
        for (section, file) in library.between("figures/", ".toml") {
            let parsed: FiguresFile = file.parse_toml()?;
            sections.insert(
                section.to_owned(),
                FigureSection { title: parsed.title, is_repeated: parsed.repeated },
            );
            let mut add = |path: &str, parsed: IndexMap<String, Figure>| {
                for (name, it) in parsed {
                    let id = format!("{section}.{name}");
                    figures.entry(id).or_insert(InFile { file: path.to_owned(), it });
                }
            };
            let path = format!("figures/{section}.toml");
            add(&path, parsed.figures);
            if let Some((path, ours)) = library.replaced(&path) {
                add(path, ours.parse_toml::<FiguresFile>()?.figures);
            }
        }
        for (_, file) in library.between("domains/", ".toml") {
            domain::assign(file, &mut figures)?;
        }
        for (id, file) in library.between("", "/pipeline.toml").filter(|(id, _)| !id.contains('/'))
        {
            let it: Pipeline = file.parse_toml()?;
            pipelines.insert(id.to_owned(), InFile { file: format!("{id}/pipeline.toml"), it });
        }
        pipelines.sort_by(|_, a, _, b| a.it.order.cmp(&b.it.order));
        let definitions = Self { library, settings, tables, figures, sections, pipelines };
        definitions.pipelines.values().try_for_each(|pipeline| definitions.check(pipeline))?;
        definitions.figures.keys().try_for_each(|id| definitions.remedies_of(id).map(drop))?;
        Ok(definitions)
    }

    /// From words with spaces between them. With none, it is the model that needs mending.
    pub fn remedies(&self, words: Option<&str>) -> Result<Vec<Remedy>> {
        let is_known = |remedy: &Remedy| match remedy {
            Remedy::Fact { figure, .. } => self.figures.contains_key(figure),
            Remedy::Setting { name } => self.settings.contains_key(name),
            Remedy::Table { name } => self.tables.contains_key(name),
            Remedy::Room | Remedy::Model => true,
        };
        let read = |word: &str| {
            Remedy::parse(word).filter(is_known).ok_or_else(|| {
                Error::new(format!("в remedies неизвестное место «{word}»"))
                    .hint("бывают fact:РАЗДЕЛ.КЛЮЧ, setting:ИМЯ, table:ИМЯ, room и model")
            })
        };
        words.unwrap_or("model").split_whitespace().map(read).collect()
    }

    /// Those of a figure's hint.
    pub fn remedies_of(&self, id: &str) -> Result<Vec<Remedy>> {
        let figure = &self.figures[id];
        match &figure.it.remedies {
            Some(words) => (self.remedies(Some(words.get_ref())))
                .map_err(|error| self.file(figure).locate(error, words.span().start)),
            None => Ok(Vec::from_iter(figure.it.hint.as_ref().map(|_| Remedy::Model))),
        }
    }

    /// A figure's hint as files print it.
    pub fn hint_of(&self, id: &str) -> Option<String> {
        let remedies = self.remedies_of(id).unwrap_or_default();
        remedy::printed(self.figures[id].it.hint.as_deref(), &remedies)
    }

    pub fn file<T>(&self, definition: &InFile<T>) -> &File {
        self.library.get(&definition.file).expect("a definition comes from a file of the library")
    }

    /// A table by its name in SQL, with the file that declares it.
    pub fn table_read_as(&self, name: &str) -> Option<(&File, &UserTable)> {
        let is_named =
            |(own, it): &(&String, &UserTable)| it.read_as.as_ref().unwrap_or(own) == name;
        let (own, table) = self.tables.iter().find(is_named)?;
        Some((self.library.get(&format!("tables/{own}.toml"))?, table))
    }

    /// Finds the mistakes that show without a model.
    fn check(&self, pipeline: &InFile<Pipeline>) -> Result<()> {
        let file = self.file(pipeline);
        let known = |what: &str, name: &Spanned<String>, names: &[&str]| match names
            .contains(&name.get_ref().as_str())
        {
            true => Ok(()),
            false => Err(file
                .error(name.span().start, format!("нет {what} «{}»", name.get_ref()))
                .hint(suggestion(name.get_ref(), names.iter().copied()))),
        };
        let figures: Vec<&str> = self.figures.keys().map(String::as_str).collect();
        let mut ids = Vec::new();
        for field in pipeline.it.sections.iter().flat_map(|section| &section.fields) {
            known("показателя", &field.figure, &figures)?;
            field.surveyed.iter().try_for_each(|it| known("показателя", it, &figures))?;
            if ids.contains(&field.id()) {
                let cause = format!("поле «{}» уже есть в документе", field.id());
                return Err(file
                    .error(field.figure.span().start, cause)
                    .hint("задайте ему другой id"));
            }
            ids.push(field.id());
        }
        for signature in &pipeline.it.signatures {
            let mut named = signature.figure.iter().chain(&signature.position);
            named.try_for_each(|figure| known("показателя", figure, &figures))?;
        }
        for table in &pipeline.it.tables {
            table.closing.iter().try_for_each(|row| known("показателя", &row.figure, &figures))?;
            table.check_formulas(file)?;
        }
        for required in pipeline.it.exchanges.iter().flat_map(|exchange| &exchange.requires) {
            known("поля", required, &ids)?;
        }
        let tables: Vec<&str> =
            pipeline.it.tables.iter().map(|table| table.id.get_ref().as_str()).collect();
        for sheet in pipeline.it.exchanges.iter().flat_map(|exchange| &exchange.tables) {
            known("таблицы", sheet, &tables)?;
        }
        pipeline.it.tables.iter().try_for_each(|table| {
            let columns: Vec<&str> =
                table.columns.iter().map(|column| column.id.get_ref().as_str()).collect();
            table.group_by.iter().try_for_each(|column| known("столбца", column, &columns))
        })
    }
}
