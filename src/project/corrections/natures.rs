//! The user's word on what an element, or its whole type, is: a cell of the table `natures`.

use serde::Deserialize;

use super::edits::Edits;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::project::Project;
use crate::project::workspace::Workspace;

const TABLE: &str = "natures";
/// Those that say whom a row is about, and then the traits.
const COLUMNS: [&str; 9] =
    ["guid", "type", "class", "role", "make", "material", "external", "underground", "comment"];
const FIRST_TRAIT: usize = 3;

/// In the order of their columns.
#[derive(Deserialize, Clone, Copy)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Trait {
    Role,
    Make,
    Material,
    External,
    Underground,
}

#[derive(Deserialize)]
struct Typed {
    class: String,
    type_label: Option<String>,
}

#[derive(Deserialize)]
struct Role {
    value: String,
    title: String,
}

impl Workspace {
    /// The element comes with the GlobalId by which tables name it. Gives the title of the change.
    pub(super) fn set_trait(
        &self,
        project: &Project,
        edits: &mut Edits,
        (element, guid): (u32, &str),
        (fact, value): (Trait, &str),
        of_type: bool,
    ) -> Result<String> {
        let typed =
            project.rows("element_nature", &[("element", Value::Integer(element.into()))])?;
        let Some(Typed { class, type_label }) = typed.into_iter().next() else {
            return Err(Error::new("это не конструкция и не изделие"));
        };
        let (at, label) = (FIRST_TRAIT + fact as usize, type_label.unwrap_or_default());
        let mut clear = |is_meant: &dyn Fn(&[String]) -> bool| {
            edits.rewrite(TABLE, &COLUMNS, |cells| {
                (is_meant(cells) && !cells[at].is_empty()).then(|| {
                    cells[at].clear();
                    cells[FIRST_TRAIT..].iter().any(|it| !it.is_empty())
                })
            })
        };
        // An element's own row would overrule what is said of its type.
        let had_own = clear(&|cells| cells[0] == guid)?;
        let of_type = of_type || value.is_empty() && !had_own;
        let is_of_type = |cells: &[String]| {
            cells[0].is_empty() && cells[1] == label && (cells[2].is_empty() || cells[2] == class)
        };
        let had_typed = of_type && value.is_empty() && clear(&is_of_type)?;
        let whom =
            if of_type { format!("Тип «{label}»") } else { "Элемент".to_owned() };
        let heading = self.columns(TABLE)?.iter().find(|it| it.id == COLUMNS[at]);
        let heading = heading.map_or("", |it| it.heading());
        if value.is_empty() {
            if !had_own && !had_typed {
                edits.blame_workbook(TABLE, "об этом элементе или его типе")?;
            }
            return Ok(format!("{whom}: {heading} — снова по модели"));
        } else if of_type && label.is_empty() {
            return Err(Error::new("у этого элемента нет типа"));
        }
        let word = self.trait_word(project, fact, value)?;
        let title = format!("{whom}: {heading} — {word}");
        let mut row = match of_type {
            true => vec![("type", label), ("class", class)],
            false => vec![("guid", guid.to_owned())],
        };
        let keys = Vec::from_iter(row.iter().map(|it| it.0));
        row.push((COLUMNS[at], word));
        edits.sheet(TABLE)?.put(&keys, &[row]);
        Ok(title)
    }

    /// As a user would write it in the table.
    fn trait_word(&self, project: &Project, fact: Trait, value: &str) -> Result<String> {
        match fact {
            Trait::Role => {
                let roles: Vec<Role> = project.rows("role_list", &[])?;
                let role = roles.into_iter().find(|it| it.value == value);
                Ok(role.ok_or_else(|| Error::new(format!("нет роли «{value}»")))?.title)
            }
            Trait::Make => self.choice_word(TABLE, "make", value),
            _ => Ok(value.to_owned()),
        }
    }
}
