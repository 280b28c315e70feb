//! What the columns of a surveyor's spreadsheet hold, by a header of any number of rows.

use crate::read::cell::{Cell, Row};
use crate::text::pattern::{Pattern, Subject};

const SEARCHED_ROWS: usize = 100;
const MOST_HEADER_ROWS: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Unread,
    Cadastral,
    Height,
    Rooms,
    Total,
    Gross,
    Area,
    Summer,
    /// Summer rooms, already times their factors.
    Reduced,
    Auxiliary,
    Living,
    Entrance,
    Storey,
    Name,
    Usage,
    Room,
    Flat,
    Premise,
    /// «Площадь» with no more said.
    Vague,
}

/// The first that fits a title gives its role.
const TITLES: [(Role, &str); 22] = [
    (
        Role::Unread,
        "*собственн*|* фио *|ф и о *|*владел*|*правообл*|*нанимат*|*фамили*|примечан*|формул*|литер*|*самовольн*|*стоимост*|дол*|п п|*по проекту *|проектн*|адрес*",
    ),
    (Role::Cadastral, "кадастр*|cadastral *"),
    (Role::Height, "высота *|height"),
    (Role::Rooms, "кол* комнат *|число комнат *|комнат|комнатность|rooms"),
    (Role::Gross, "* всех частей *|* с * без коэф*|* с * без пониж*|gross area"),
    (
        Role::Area,
        "* без * лодж*|* без * балкон*|* без * летн*|* без лодж*|* без балкон*|* без летн*|* за исключением *",
    ),
    (
        Role::Reduced,
        "лодж* с *коэф*|балкон* с *коэф*|летн* с *коэф*|площадь лодж* с *коэф*|площадь балкон* с *коэф*|площадь летн* с *коэф*",
    ),
    (Role::Total, "*коэф*|приведенн*|total area"),
    (Role::Gross, "* с учетом *|* с лодж*|* с балкон*|* с летн*"),
    (Role::Summer, "* лодж*|* балкон*|* летн*|* вспомогательного использования *|summer area"),
    (Role::Area, "общая *|* общая|* общая площадь *|* общая м 2|* общая кв м|area"),
    (Role::Auxiliary, "* подсобн*|* вспомогат*|* вспом *"),
    (Role::Living, "* жилая *|* основная *|living area"),
    (Role::Vague, "* площадь *|всего|s|s м 2|s кв м"),
    (Role::Entrance, "* подъезд*|entrance"),
    (Role::Storey, "* этаж *|* этажа *|storey"),
    (Role::Name, "* назначени*|* наименовани*|name"),
    (Role::Usage, "вид *|тип *|категория *|kind"),
    (Role::Room, "* комнат*|* по плану *|* на плане *|room"),
    (Role::Premise, "* помещени* кв*|* кв* помещени*|* кв* пом *"),
    (Role::Flat, "* квартир*|кв|n кв|номер кв|apartment"),
    (Role::Premise, "* помещени*|* пом *|номер|number"),
];

pub(super) struct Header {
    roles: Vec<Role>,
    pub titles: Vec<String>,
    /// The position of the first row under it.
    pub end: usize,
}

impl Header {
    /// `None` unless it names an area, and a premise or a room.
    pub fn find(rows: &[Row], is_band: fn(&Row) -> bool) -> Option<Self> {
        let patterns = TITLES.map(|(role, pattern)| (role, Pattern::new(pattern)));
        let role_of = |cell: &Cell| {
            let subject = Subject::new(&cell.to_string());
            patterns.iter().find(|(_, it)| it.matches(&subject)).map(|(role, _)| *role)
        };
        let is_of_words = |row: &Row| {
            let is_figure = |cell: &Cell| crate::values::number::parse(&cell.to_string()).is_some();
            !row.cells.iter().any(is_figure) && !is_band(row)
        };
        let opens = |at: &usize| {
            is_of_words(&rows[*at]) && rows[*at].cells.iter().filter_map(role_of).count() > 1
        };
        (0..rows.len().min(SEARCHED_ROWS)).filter(opens).find_map(|first| {
            let block =
                rows[first..].iter().take(MOST_HEADER_ROWS).take_while(|row| is_of_words(row));
            let block = Vec::from_iter(block);
            let mut header =
                Self { roles: Vec::new(), titles: Vec::new(), end: first + block.len() };
            for at in 0..block.iter().map(|row| row.cells.len()).max()? {
                let own = block.iter().rev().map(|row| row.cell(at));
                // The lowest title decides, unless it says no more than «всего».
                let mut said =
                    Vec::from_iter(own.filter_map(|cell| Some((role_of(cell)?, cell.to_string()))));
                said.sort_by_key(|(role, _)| (*role != Role::Unread, *role == Role::Vague));
                let (role, title) =
                    said.into_iter().next().unwrap_or((Role::Unread, String::new()));
                header.roles.push(role);
                header.titles.push(title.split_whitespace().collect::<Vec<_>>().join(" "));
            }
            header.settle();
            let has = |roles: &[Role]| roles.iter().any(|role| header.at(*role).is_some());
            let has_area = has(&[Role::Area, Role::Living, Role::Gross, Role::Total]);
            let has_more = has(&[Role::Entrance, Role::Rooms, Role::Usage, Role::Cadastral]);
            (has(&[Role::Flat, Role::Premise, Role::Room]) && (has_area || has_more)
                || has(&[Role::Name]) && has_area)
                .then_some(header)
        })
    }

    /// Some titles mean one thing alone, and another beside their neighbours.
    fn settle(&mut self) {
        if let (None, Some(at)) = (self.at(Role::Area), self.at(Role::Vague)) {
            self.roles[at] = Role::Area;
        }
        let mut turn = |from: Role, to: Role, when: fn(&[Role]) -> bool| {
            let is_due = when(&self.roles) && !self.roles.contains(&to);
            if let Some(role) = self.roles.iter_mut().rfind(|it| is_due && **it == from) {
                *role = to;
            }
        };
        turn(Role::Premise, Role::Room, |roles| roles.contains(&Role::Flat));
        turn(Role::Premise, Role::Name, |roles| roles.contains(&Role::Flat));
        turn(Role::Room, Role::Name, |roles| {
            roles.iter().filter(|it| **it == Role::Room).count() > 1
        });
    }

    pub fn at(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|own| *own == role)
    }

    pub fn read_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(|at| self.roles[*at] != Role::Unread)
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |at| self.roles[*at] == role)
    }
}
