//! What the columns of a surveyor's spreadsheet hold, by a header of any number of rows.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use super::lines::{Line, Text};
use super::words::{self, Band};
use crate::text::fold;
use crate::text::pattern::{Pattern, Subject};
use crate::values::number;

const MOST_HEADER_ROWS: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Unread,
    /// Unread, and so is every column under it.
    Foreign,
    Cadastral,
    /// The number that a premise had in the design and in contracts.
    DesignNumber,
    Height,
    Rooms,
    Total,
    Gross,
    Area,
    /// Summer rooms of several kinds.
    Summer,
    Loggia,
    Balcony,
    Terrace,
    Veranda,
    /// Summer rooms, already times their factors.
    Reduced,
    Auxiliary,
    Living,
    Section,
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

/// What a user may choose for a column. The ids are stored.
pub(super) const CHOICES: [(Role, &str, &str); 24] = [
    (Role::Unread, "unread", "не читается"),
    (Role::Section, "section", "корпус или секция"),
    (Role::Entrance, "entrance", "подъезд"),
    (Role::Storey, "storey", "этаж"),
    (Role::Flat, "flat", "номер квартиры"),
    (Role::Premise, "premise", "номер помещения"),
    (Role::Room, "room", "номер комнаты"),
    (Role::DesignNumber, "design_number", "номер по проекту или договору"),
    (Role::Name, "name", "наименование"),
    (Role::Usage, "usage", "вид помещения"),
    (Role::Area, "area", "площадь без летних помещений"),
    (Role::Living, "living_area", "жилая площадь"),
    (Role::Auxiliary, "auxiliary_area", "подсобная площадь"),
    (Role::Total, "total_area", "площадь с коэффициентами"),
    (Role::Gross, "gross_area", "площадь с летними помещениями"),
    (Role::Loggia, "loggia", "лоджии"),
    (Role::Balcony, "balcony", "балконы"),
    (Role::Terrace, "terrace", "террасы"),
    (Role::Veranda, "veranda", "веранды"),
    (Role::Summer, "summer_area", "летние помещения вместе"),
    (Role::Reduced, "reduced_summer_area", "летние помещения с коэффициентами"),
    (Role::Rooms, "rooms", "количество комнат"),
    (Role::Height, "height", "высота"),
    (Role::Cadastral, "cadastral_number", "кадастровый номер"),
];

/// The summer rooms that may have a column each.
pub(super) const SUMMER_ROOMS: [(Role, &str); 4] = [
    (Role::Loggia, "Лоджия"),
    (Role::Balcony, "Балкон"),
    (Role::Terrace, "Терраса"),
    (Role::Veranda, "Веранда"),
];

/// The first that fits a title gives its role.
const TITLES: [(Role, &str); 30] = [
    (
        Role::DesignNumber,
        "условн* ном*|условный|усл ном*|усл|строительн* ном*|проектн* ном*|ном* по проекту *|ном* по дду *|ном* * по дду|ном* по договору *|по дду|ном* * по проекту",
    ),
    (
        Role::Foreign,
        "*собственн*|* фио *|ф и о *|*владел*|*правообл*|*нанимат*|*фамили*|*по проекту *|* проектн*|* по дду *|* по договору *|*самовольн*|разниц*|отклонен*|расхожден*",
    ),
    (Role::Unread, "примечан*|коммент*|формул*|литер*|*стоимост*|цена *|дол*|п п*|n п п|адрес*"),
    (Role::Cadastral, "кадастр*|кад ном*|cadastral *"),
    (Role::Height, "высота *|height"),
    (Role::Rooms, "кол* комн*|число комнат *|число жилых комнат|комнат|комн|комнатность|rooms"),
    (Role::Gross, "* всех частей *|* с * без коэф*|* с * без пониж*|gross area"),
    (
        Role::Area,
        "* без * лодж*|* без * балкон*|* без * летн*|* без лодж*|* без балкон*|* без летн*|* за исключением *",
    ),
    (
        Role::Reduced,
        "лодж* с *коэф*|балкон* с *коэф*|летн* с *коэф*|площадь лодж* с *коэф*|площадь балкон* с *коэф*|площадь летн* с *коэф*|лодж* к 0 *|балкон* к 0 *",
    ),
    (Role::Total, "* с *коэф*|* площадь *коэф*|* приведенн*|total area"),
    (Role::Gross, "* с учетом *|* с лодж*|* с балкон*|* с летн*"),
    (
        Role::Summer,
        "* лодж* балкон*|* балкон* лодж*|* балкон* террас*|* лодж* террас*|* летн*|* вспомогательного использования *|summer area",
    ),
    (Role::Loggia, "* лодж*"),
    (Role::Balcony, "* балкон*"),
    (Role::Terrace, "* террас*"),
    (Role::Veranda, "* веранд*"),
    (Role::Unread, "* коэф*"),
    (
        Role::Area,
        "общая *|* общая|* общая площадь *|* общая м 2|* общая кв м|общ пл*|s общ*|пл* общ*|area",
    ),
    (Role::Auxiliary, "* подсобн*|* вспомогат*|* вспом *|* нежилая *|s подс*"),
    (Role::Living, "* жилая *|* основная *|жил пл*|s жил*|пл* жил|living area"),
    (Role::Vague, "* площадь *|пл|пл м 2|всего|s|s м 2|s кв м|кв м|м 2|метраж *"),
    (Role::Entrance, "* подъезд*|под|entrance"),
    (Role::Section, "* секция *|* секции *|* корпус *|* корпуса *"),
    (Role::Storey, "* этаж *|* этажа *|эт|storey"),
    (Role::Name, "* назначени*|* наименовани*|* название *|имя|name"),
    (Role::Usage, "вид *|тип *|категория *|kind"),
    (Role::Room, "* комнат*|* по плану *|* на плане *|room"),
    (Role::Premise, "* помещени* кв*|* кв* помещени*|* кв* пом *"),
    (Role::Flat, "* квартир*|кв|n кв|номер кв|apartment"),
    (Role::Premise, "* помещени*|* пом *|номер|number"),
];

fn role_of(title: &str) -> Option<Role> {
    static PATTERNS: LazyLock<[(Role, Pattern); TITLES.len()]> =
        LazyLock::new(|| TITLES.map(|(role, pattern)| (role, Pattern::new(pattern))));
    // Folding drops the sign, and «№ комн.» is no count of rooms.
    let title =
        title.replace('№', "номер ").replace("номер  п/п", "п/п").replace("номер п/п", "п/п");
    let subject = Subject::new(&title);
    let found = PATTERNS.iter().find(|(_, it)| it.matches(&subject)).map(|(role, _)| *role);
    match fold(&title).as_str() {
        "номер" if title.ends_with(' ') => None,
        "номер комн" | "номер ком" => Some(Role::Room),
        _ => found,
    }
}

/// By its own words, whatever it was then taken for. Areas by design are left unread on purpose.
pub(super) fn names_an_area(title: &str) -> bool {
    role_of(title).is_some_and(Role::is_area)
}

impl Role {
    pub fn is_summer(self) -> bool {
        self == Self::Summer || SUMMER_ROOMS.iter().any(|(role, _)| *role == self)
    }

    pub fn is_area(self) -> bool {
        use Role::{Area, Auxiliary, Gross, Living, Reduced, Total, Vague};
        self.is_summer() || [Area, Living, Auxiliary, Reduced, Total, Gross, Vague].contains(&self)
    }

    /// Whether it says which row this is, and not how large.
    pub fn is_identity(self) -> bool {
        use Role::{Entrance, Flat, Name, Premise, Room, Section, Storey, Usage};
        [Section, Entrance, Storey, Flat, Premise, Room, Name, Usage].contains(&self)
    }

    /// Whether several columns of it add up.
    pub fn is_summed(self) -> bool {
        self.is_summer() || self == Self::Reduced
    }
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Header {
    /// By their place on the sheet.
    pub columns: BTreeMap<usize, Column>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Column {
    pub role: Role,
    pub title: String,
    pub is_chosen: bool,
}

/// No title is a figure, or names one premise or storey.
fn is_of_titles(line: &Line) -> bool {
    let is_datum = |text: &str| {
        let band = || Band::of(text);
        number::parse(words::without_unit(text)).is_some()
            || text.contains(char::is_numeric) && band().premise.or(band().storey).is_some()
    };
    !line.texts().any(is_datum)
}

impl Header {
    /// The header that these lines begin with, and its number of lines. It names an area, and a
    /// premise or a room.
    pub fn opening(lines: &[Line]) -> Option<(Self, usize)> {
        let first = lines.first().filter(|it| it.cells.len() > 1 && is_of_titles(it))?;
        let titled = |line: &Line| line.texts().filter_map(role_of).count();
        if titled(first) < 2 {
            return None;
        }
        // A heading of the first rows follows a header as closely as its own lower line does.
        let goes_on = |line: &&Line| {
            let is_title = |cell: &Text| {
                role_of(&cell.text).is_some_and(Role::is_area) || words::is_breakdown(&cell.text)
            };
            is_of_titles(line)
                && match Vec::from_iter(line.own_cells())[..] {
                    [only] => only.column > first.cells[0].column && is_title(only),
                    _ => !line.texts().any(|it| Band::of(it).usage.is_some()),
                }
        };
        let more = lines[1..].iter().take(MOST_HEADER_ROWS - 1).take_while(goes_on).count();
        let header = Self::of(&lines[..=more]);
        header.clone().settled().is_enough().then_some((header, more + 1))
    }

    fn of(block: &[Line]) -> Self {
        let places = BTreeSet::from_iter(block.iter().flat_map(|it| &it.cells).map(|it| it.column));
        let column = |at: usize| {
            let own = block.iter().rev().filter_map(|line| Some(&line.at(at)?.text));
            let mut said = Vec::from_iter(own.clone().filter_map(|it| Some((role_of(it)?, it))));
            // A title that spans several columns stands in the first of them.
            let lowest = block.iter().rposition(|line| line.at(at).is_some()).unwrap_or(0);
            let spanning = block[..lowest].iter().filter(|line| line.at(at).is_none());
            let spanning = spanning.filter_map(|line| line.cells.iter().rfind(|it| it.column < at));
            let spanning = spanning.filter(|it| block[lowest].at(it.column).is_some());
            let above = Vec::from_iter(
                spanning
                    .filter_map(|it| role_of(&it.text))
                    .chain(said.iter().skip(1).map(|it| it.0)),
            );
            // The lowest title decides, unless it says no more than «всего».
            said.sort_by_key(|(role, _)| *role == Role::Vague);
            let role = match said.first().map_or(Role::Unread, |it| it.0) {
                _ if above.contains(&Role::Foreign) => Role::Foreign,
                Role::Total if above.iter().any(|it| it.is_summer()) => Role::Reduced,
                role => role,
            };
            let title = said.first().map(|it| it.1).or(own.clone().next());
            (at, Column { role, title: title.cloned().unwrap_or_default(), is_chosen: false })
        };
        Self { columns: places.into_iter().map(column).collect() }
    }

    pub fn is_enough(&self) -> bool {
        let has = |roles: &[Role]| roles.iter().any(|role| self.has(*role));
        let has_area = has(&[Role::Area, Role::Living, Role::Gross, Role::Total]);
        let has_more = has(&[Role::Entrance, Role::Rooms, Role::Usage, Role::Cadastral]);
        has(&[Role::Flat, Role::Premise, Role::Room, Role::DesignNumber]) && (has_area || has_more)
            || has(&[Role::Name, Role::Cadastral]) && has_area
    }

    /// The tables that stand side by side under it, each with the column at which it starts. The
    /// columns before the first belong to all.
    pub fn pieces(&self) -> Vec<(usize, Self)> {
        let namesakes = |own: &Column| {
            let same = self.columns.iter().filter(|(_, it)| it.title == own.title);
            Vec::from_iter(same.map(|(at, _)| *at))
        };
        let identities = self.columns.values().filter(|it| it.role.is_identity());
        let starts = identities.map(namesakes).find(|it| it.len() > 1).unwrap_or_default();
        let piece = |(number, start): (usize, &usize)| {
            let own =
                self.columns.range(*start..starts.get(number + 1).map_or(usize::MAX, |it| *it));
            let all = self.columns.range(..starts[0]).chain(own);
            (*start, Self { columns: all.map(|(at, it)| (*at, it.clone())).collect() }.settled())
        };
        let pieces = Vec::from_iter(starts.iter().enumerate().map(piece));
        match !pieces.is_empty() && pieces.iter().all(|(_, it)| it.is_enough()) {
            true => pieces,
            false => vec![(0, self.clone().settled())],
        }
    }

    /// Some titles mean one thing alone, and another beside their neighbours.
    fn settled(mut self) -> Self {
        if let (None, Some(at)) = (self.at(Role::Area), self.at(Role::Vague)) {
            self.columns.entry(at).and_modify(|it| it.role = Role::Area);
        }
        // A bare «№» mostly counts rows, but it names the premise where nothing else does.
        if ![Role::Flat, Role::Premise, Role::Room, Role::Name].iter().any(|it| self.has(*it)) {
            let bare = self.columns.values_mut().find(|it| it.title == "№");
            bare.into_iter().for_each(|it| it.role = Role::Premise);
        }
        let count = |header: &Self, role| header.all(role).count();
        if self.has(Role::Flat) || count(&self, Role::Premise) > 1 {
            // «Помещение» beside a number is a name.
            let named = self.columns.values_mut().find(|it| fold(&it.title) == "помещение");
            named.into_iter().for_each(|it| it.role = Role::Name);
        }
        if self.has(Role::Flat) {
            self.turn(Role::Premise, Role::Room);
            self.turn(Role::Premise, Role::Name);
        }
        if count(&self, Role::Room) > 1 {
            self.turn(Role::Room, Role::Name);
        }
        let mut seen = BTreeSet::new();
        for column in self.columns.values_mut() {
            if column.role == Role::Vague
                || !(seen.insert(column.role)
                    || column.role.is_summed()
                    || column.role == Role::Foreign)
            {
                column.role = Role::Unread;
            }
        }
        self
    }

    /// Gives the last column of one role another, unless some column has that already.
    pub fn turn(&mut self, from: Role, to: Role) {
        let is_free = !self.has(to);
        let column = self.columns.values_mut().rfind(|it| is_free && it.role == from);
        column.into_iter().filter(|it| !it.is_chosen).for_each(|it| it.role = to);
    }

    pub fn choose(&mut self, at: usize, role: Role) {
        for (place, column) in &mut self.columns {
            if *place == at {
                (column.role, column.is_chosen) = (role, true);
            } else if column.role == role && !role.is_summed() {
                column.role = Role::Unread;
            }
        }
    }

    pub fn at(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn has(&self, role: Role) -> bool {
        self.at(role).is_some()
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        self.columns.iter().filter(move |(_, it)| it.role == role).map(|(at, _)| *at)
    }

    pub fn role(&self, at: usize) -> Role {
        self.columns.get(&at).map_or(Role::Unread, |it| it.role)
    }

    pub fn text<'a>(&self, line: &'a Line, role: Role) -> Option<&'a str> {
        Some(&line.at(self.at(role)?)?.text)
    }

    /// What a row calls its premise.
    pub fn label<'a>(&self, line: &'a Line) -> Option<&'a Text> {
        let own = [Role::Flat, Role::Premise].into_iter().find_map(|role| line.at(self.at(role)?));
        let is_alone = !self.has(Role::Flat) && !self.has(Role::Premise);
        own.or_else(|| line.at(self.at(Role::DesignNumber).filter(|_| is_alone)?))
    }

    /// Whether it is a survey's, and not that of a price list, a schedule of finishes or one of our
    /// own blanks, which have numbers and areas too.
    pub fn is_of_a_survey(&self) -> bool {
        static FOREIGN: LazyLock<Pattern> = LazyLock::new(|| {
            Pattern::new(
                "* ед изм*|единиц*|ед|цена *|шифр *|* работ *|* работы *|* отделк*|* потол*|\
                 * стен *|* стены *|* материал*|* globalid *|guid|* плинтус*|тип пола",
            )
        });
        let is_foreign =
            |it: &Column| it.role != Role::Height && FOREIGN.matches(&Subject::new(&it.title));
        let is_area = |it: &Column| it.role.is_area() && fold(&it.title) != "всего";
        let has_flats = self.has(Role::Flat) || self.has(Role::Cadastral);
        (has_flats || self.columns.values().any(is_area)) && !self.columns.values().any(is_foreign)
    }
}
