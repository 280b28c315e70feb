//! A setting, as `settings/*.toml` gives it.

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

use super::InFile;
use crate::error::Result;
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::library::Library;

const UNGROUPED: &str = "Прочие настройки";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    /// What its settings affect. Files may share a group.
    group: Option<String>,
    order: Option<u32>,
    settings: IndexMap<String, Setting>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Setting {
    pub title: String,
    #[serde(rename = "type", default)]
    pub kind: Kind,
    pub unit: Option<String>,
    /// Of its effect.
    pub example: Option<String>,
    pub default: Option<toml::Value>,
    /// What holds when it has no value.
    pub unset: Option<String>,
    #[serde(default)]
    pub choices: Vec<String>,
    /// The values that the page lists, in the user's words.
    #[serde(default)]
    pub titles: IndexMap<String, String>,
    /// Gives each `value` that the project has for it.
    #[serde(rename = "offers")]
    offers_query: Option<Spanned<String>>,
    #[serde(skip)]
    pub offers: Option<InFile<Spanned<String>>>,
    pub range: Option<[f64; 2]>,
    /// Whether its text is a regular expression.
    #[serde(default)]
    pub is_pattern: bool,
    #[serde(skip)]
    pub group: String,
    #[serde(skip)]
    order: u32,
}

impl Setting {
    /// What is wrong with a value that has the right type, and would fail only in a query.
    pub fn fault(&self, text: &str) -> Option<String> {
        (self.is_pattern && regex::Regex::new(text).is_err()).then(|| {
            format!("«{text}» не подходит: ожидается регулярное выражение; проверьте скобки и знаки \\ * + ?")
        })
    }

    /// A value in the user's words.
    pub fn worded<'a>(&'a self, value: &'a str) -> &'a str {
        self.titles.get(value).map_or(value, String::as_str)
    }

    /// A user's copy may be of a release that had none of these.
    fn complete(&mut self, ours: Self) {
        if self.titles.is_empty() && (&self.choices, self.range) == (&ours.choices, ours.range) {
            self.titles = ours.titles;
        }
        self.example = self.example.take().or(ours.example);
        self.offers = self.offers.take().or(ours.offers);
        if self.group == UNGROUPED {
            (self.group, self.order) = (ours.group, ours.order);
        }
    }
}

/// In the order of their groups.
pub(super) fn load(library: &Library) -> Result<IndexMap<String, Setting>> {
    let mut settings = IndexMap::<String, Setting>::new();
    for (name, file) in library.between("settings/", ".toml") {
        let path = format!("settings/{name}.toml");
        for (path, file) in library.replaced(&path).into_iter().chain([(path.as_str(), file)]) {
            let SettingsFile { group, order, settings: own, .. } = file.parse_toml()?;
            for (key, mut setting) in own {
                setting.group = group.as_deref().unwrap_or(UNGROUPED).to_owned();
                setting.order = order.unwrap_or(u32::MAX);
                let query = setting.offers_query.take();
                setting.offers = query.map(|it| InFile { file: path.to_owned(), it });
                let (at, earlier) = settings.insert_full(key, setting);
                earlier.into_iter().for_each(|it| settings[at].complete(it));
            }
        }
    }
    settings.sort_by(|_, a, _, b| a.order.cmp(&b.order));
    Ok(settings)
}
