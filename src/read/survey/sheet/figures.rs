//! The figures of one row, and the room or premise that they describe.

use super::columns::{Header, Role, SUMMER_ROOMS};
use super::lines::Line;
use super::words;
use crate::error::Error;
use crate::read::cell::Cell;
use crate::read::survey::{Part, Use, parse_area};
use crate::text::fold;
use crate::values::number;

/// The columns of all summer rooms are one here.
pub(super) const AREAS: [Role; 7] = [
    Role::Area,
    Role::Living,
    Role::Auxiliary,
    Role::Summer,
    Role::Reduced,
    Role::Total,
    Role::Gross,
];

#[derive(Default)]
pub(super) struct Figures {
    /// In the order of [`AREAS`].
    pub areas: [Option<f64>; AREAS.len()],
    /// Those of the columns that name their kind.
    summer_rooms: Vec<(&'static str, f64)>,
    has_mixed_summer: bool,
    /// The first figure that is mistyped. A guess at it would be an invented number.
    pub fault: Option<Error>,
    /// The titles of the columns that have words in place of a figure.
    pub worded: Vec<String>,
}

impl Figures {
    pub fn of(header: &Header, line: &Line) -> Self {
        let mut figures = Self::default();
        // A merged figure is stated once, for all of its rows.
        for cell in line.own_cells() {
            let Some(column) = header.columns.get(&cell.column).filter(|it| it.role.is_area())
            else {
                continue;
            };
            let is_mistyped = cell.text.len() < 24 && cell.text.contains(char::is_numeric);
            match parse_area(words::without_unit(&cell.text)) {
                Ok(area) => figures.add(column.role, area),
                Err(fault) if is_mistyped || cell.text.starts_with(['#', '=']) => {
                    let error = Cell::Text(cell.text.as_str().into()).error(fault);
                    figures.fault.get_or_insert(error.at(line.place(Some(&column.title))));
                }
                Err(_) if column.role.is_summer() && fold(&cell.text) == "нет" => {}
                Err(_) => figures.worded.push(column.title.clone()),
            }
        }
        figures
    }

    fn add(&mut self, role: Role, area: f64) {
        let named = SUMMER_ROOMS.iter().find(|(own, _)| *own == role && area > 0.0);
        self.summer_rooms.extend(named.map(|(_, name)| (*name, area)));
        self.has_mixed_summer |= role == Role::Summer && area > 0.0;
        let role = if role.is_summer() { Role::Summer } else { role };
        for (sum, _) in self.areas.iter_mut().zip(AREAS).filter(|(_, own)| *own == role) {
            *sum = Some(sum.unwrap_or(0.0) + area);
        }
    }

    pub fn are_any(&self) -> bool {
        self.fault.is_some() || self.areas.iter().any(Option::is_some)
    }

    /// The first that is not zero, with its place in [`AREAS`].
    pub fn leading(&self) -> Option<(usize, f64)> {
        self.areas.iter().enumerate().find_map(|(at, it)| Some((at, it.filter(|it| *it > 0.0)?)))
    }

    /// What it adds to a column's total. A room's area may stand only under «жилая» or «подсобная»,
    /// and the total under «общая».
    pub fn share(&self, column: usize) -> f64 {
        let [area, living, auxiliary, summer, reduced, ..] = self.areas;
        let inner = area.unwrap_or(living.unwrap_or(0.0) + auxiliary.unwrap_or(0.0));
        self.areas[column].unwrap_or(match AREAS[column] {
            Role::Area => inner,
            Role::Gross => inner + summer.or(reduced).unwrap_or(0.0),
            Role::Total => inner + reduced.unwrap_or(0.0),
            _ => 0.0,
        })
    }

    /// Gives the part its name, use and sizes, and says what is doubtful in them.
    pub fn describe(&self, part: &mut Part, header: &Header, line: &Line) -> Option<&'static str> {
        let text = |role| header.text(line, role);
        let [area, living, auxiliary, summer, reduced, total, gross] = self.areas;
        part.name = text(Role::Name).or(text(Role::Usage)).map(str::to_owned).or(part.name.take());
        part.cadastral_number = text(Role::Cadastral).map(str::to_owned);
        part.design_number = text(Role::DesignNumber).map(str::to_owned);
        let height = text(Role::Height).and_then(|it| number::parse(words::without_unit(it)));
        part.height = height.filter(|it| (0.0..30.0).contains(it));
        let said = [text(Role::Usage), part.name.as_deref().filter(|_| !part.is_room)];
        part.usage = said.into_iter().flatten().find_map(words::use_of).or(part.usage);
        let inner = [living, auxiliary].into_iter().flatten().reduce(|a, b| a + b);
        let excess = living.zip(area).is_some_and(|(living, area)| living > area + 0.051);
        let excess = excess.then_some("жилая площадь больше общей: не перепутаны ли столбцы");
        if part.is_room {
            let own = area.filter(|it| *it > 0.0).or(inner.filter(|it| *it > 0.0));
            part.room = text(Role::Room).map(str::to_owned);
            part.area = own.or(summer).or(gross).or(reduced).or(total).or(area).or(inner);
            part.total_area = reduced.or(total);
            part.living_area = header.has(Role::Living).then(|| living.unwrap_or(0.0));
            if let ([(name, _)], None, None) = (&self.summer_rooms[..], own, &part.name) {
                part.name = Some((*name).to_owned());
            }
            // A balcony may stand in the row of the room that leads to it.
            if own.is_some() && !part.name.as_deref().is_some_and(words::is_summer) {
                part.total_area = part.total_area.filter(|_| self.summer_rooms.is_empty());
                part.summer_rooms.clone_from(&self.summer_rooms);
                let unnamed =
                    "площадь летнего помещения не учтена: неизвестно, лоджия это или балкон";
                return self.has_mixed_summer.then_some(unnamed).or(excess);
            }
            return excess;
        }
        let is_plain = |it: &str| it.starts_with(char::is_numeric) && !fold(it).ends_with('н');
        let is_listed_flat =
            text(Role::Flat).is_some() && part.premise.as_deref().is_some_and(is_plain);
        let is_studio = text(Role::Rooms).is_some_and(|it| fold(it).starts_with("ст"));
        let count = |it: &str| number::parse(it.split(|c: char| !c.is_ascii_digit()).next()?);
        part.rooms = text(Role::Rooms).and_then(count).or(is_studio.then_some(1.0));
        let is_lived_in = living.is_some_and(|it| it > 0.0) || part.rooms.is_some();
        if part.name.as_deref().is_none_or(|it| it.starts_with(char::is_numeric)) {
            part.usage = part.usage.or((is_listed_flat || is_lived_in).then_some(Use::Flat));
        }
        let has_summer = header.columns.values().any(|it| it.role.is_summer());
        part.living_area = living;
        part.area = area
            .or(inner.filter(|_| header.has(Role::Auxiliary)))
            .or(gross.filter(|_| has_summer).map(|it| it - summer.unwrap_or(0.0)));
        let with = |more: Option<f64>| Some(part.area? + more?);
        let has_none = self.worded.is_empty()
            && (has_summer || header.has(Role::Reduced))
            && summer.or(reduced).unwrap_or(0.0) == 0.0
            || gross.is_some() && gross == part.area;
        (part.total_area, part.gross_area) = (
            total.or(with(reduced.or(has_none.then_some(0.0)))),
            gross.or(with(summer.or(has_none.then_some(0.0)))),
        );
        if !self.has_mixed_summer && self.worded.is_empty() {
            part.summer_rooms.clone_from(&self.summer_rooms);
        }
        excess
    }
}
