//! A building's bodies, sorted by what they do to a room.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::decks::Decks;
use super::section::panel_of;
use crate::derive::buildings::Building;
use crate::derive::grid::Grid;
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Member, Panel, Placed, Role};
use crate::text::pattern::{Pattern, Subject};

/// What a proxy's name may say that it is. One that says nothing may be a wardrobe or a tree.
static PROXIES: LazyLock<[(Part, Pattern); 3]> = LazyLock::new(|| {
    [
        (
            Part::Lift,
            "лифт *|* лифт пасс*|* лифт груз*|* кабина лифта *|elevator *|lift *|aufzug *",
        ),
        (Part::Railing, "* ограждени*|* перила *|* railing*|* balustrade*|* geländer *"),
        (
            Part::Wall,
            "стена *|* стена *|перегородк*|витраж*|* вентблок*|* basic wall *|wall *|partition *",
        ),
    ]
    .map(|(part, names)| (part, Pattern::new(names)))
});

/// Spaces that measure a floor or a flat, and leave its rooms undrawn.
static MEASURES: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::new(
        "площадь *|общая площадь *|спп *|* в гнс *|строительный объем *|пожарный отсек *|квартира *|\
         gross*|gfa *|bgf *|area *|fire compartment *",
    )
});

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Wall,
    /// A column, a pane, a mullion or a wall's finish.
    Screen,
    Railing,
    Filling,
    Slab,
    /// A floor's finish or a suspended ceiling.
    Finish,
    Stair,
    Lift,
    Space,
}

pub(super) struct Upright<'a> {
    pub key: u32,
    pub body: &'a Placed,
    pub is_wall: bool,
}

/// A door or a window, in the building's axes.
pub(super) struct Filling {
    pub panel: Panel,
    pub levels: [f64; 2],
    pub is_door: bool,
}

/// A room of the architect's.
pub(super) struct Space {
    pub key: u32,
    pub storey: Option<u32>,
    pub plan: Area,
    pub levels: [f64; 2],
}

pub(super) struct Fabric<'a> {
    pub grid: Grid,
    pub uprights: Vec<Upright<'a>>,
    pub railings: Vec<&'a Placed>,
    pub fillings: Vec<Filling>,
    pub decks: Decks<'a>,
    /// The plans of flights, landings and ramps.
    pub stairs: Vec<(Area, [f64; 2])>,
    pub lifts: Vec<(Point, [f64; 2])>,
    pub spaces: Vec<Space>,
}

fn part_of(building: &Building, member: &Member) -> Option<Part> {
    let (element, body) = (building.element(member.key), &member.body);
    let is_a = |names: &[&str]| names.iter().any(|it| element.class.starts_with(it));
    let is_in = |class: &str| element.parent.is_some_and(|it| building.element(it).class == class);
    let name = || {
        let names = [&element.long_name, &element.name].into_iter().flatten();
        names.map(|it| Subject::new(it))
    };
    let [bottom, top] = body.levels();
    let stands = || top - bottom > 0.5 && body.form().is_some_and(|it| it.is_upright);
    let lies = || body.form().is_some_and(|it| !it.is_upright && it.top + it.sloped > 0.6);
    Some(match body.role {
        Role::Room => {
            let is_measure = element.predefined_type.as_deref() == Some("GFA")
                || name().any(|it| MEASURES.matches(&it));
            (!is_measure).then_some(Part::Space)?
        }
        Role::Door | Role::Window => Part::Filling,
        Role::Wall | Role::Screen
            if (is_a(&["IfcCurtainWall"]) || is_in("IfcCurtainWall")) && lies() =>
        {
            Part::Slab
        }
        // The pieces of a curtain wall are often curtain walls themselves.
        Role::Wall if is_a(&["IfcCurtainWall"]) => Part::Screen,
        // A riser, a kerb or a skirting.
        Role::Wall if top - bottom < 0.3 => return None,
        Role::Wall => Part::Wall,
        _ if building.is_of_stair(member) => Part::Stair,
        _ if is_a(&["IfcRailing"]) || is_in("IfcRailing") => Part::Railing,
        _ if is_a(&["IfcTransportElement"]) => Part::Lift,
        _ if is_a(&["IfcColumn", "IfcChimney"]) => Part::Screen,
        _ if is_a(&["IfcSlab", "IfcRoof"]) => Part::Slab,
        _ if is_a(&["IfcMember"]) => is_in("IfcCurtainWall").then_some(Part::Screen)?,
        _ if is_a(&["IfcBuildingElementPart"]) => {
            if stands() {
                Part::Wall
            } else {
                Part::Slab
            }
        }
        _ if is_a(&["IfcPlate"]) && (is_in("IfcCurtainWall") || stands()) => Part::Screen,
        _ if is_a(&["IfcPlate"]) => Part::Slab,
        _ if is_a(&["IfcCovering"]) && stands() => Part::Screen,
        _ if is_a(&["IfcCovering"]) => match element.predefined_type.as_deref() {
            Some("ROOFING") => Part::Slab,
            _ => Part::Finish,
        },
        _ if is_a(&["IfcBuildingElementProxy"]) => {
            let named = PROXIES.iter().find(|it| name().any(|name| it.1.matches(&name)));
            let is_sheet = || {
                body.form().is_some_and(|it| {
                    !it.is_upright && it.thickness < 0.6 && it.top + it.sloped > 6.0
                })
            };
            named.map(|it| it.0).or_else(|| is_sheet().then_some(Part::Finish))?
        }
        _ => return None,
    })
}

impl<'a> Fabric<'a> {
    /// `None` for a building with no walls.
    pub fn new(building: &'a Building) -> Option<Self> {
        let sorted = |members: &[&'a Member]| -> Vec<(Part, &'a Member)> {
            members.par_iter().filter_map(|it| Some((part_of(building, it)?, *it))).collect()
        };
        let (own, borrowed) = (sorted(&building.members), sorted(&building.neighbours));
        let all = |part: Part| own.iter().filter(move |it| it.0 == part).map(|it| it.1);
        let walls = || all(Part::Wall).chain(all(Part::Screen));
        let corner = walls().find_map(|it| it.body.outline.first()?.first().copied());
        let corner = corner.or_else(|| Some(walls().next()?.body.box_ring()[0]))?;
        // With a corner for the origin, whole millimetres stay whole, and areas exact.
        let grid = Grid::of(walls().map(|it| &*it.body)).through(corner);
        let upright = |(part, it): &(Part, &'a Member)| {
            matches!(part, Part::Wall | Part::Screen).then_some(Upright {
                key: it.key,
                body: &it.body,
                is_wall: *part == Part::Wall,
            })
        };
        let filling = |it: &Member| {
            // A revolving door has no leaf to go by, and fills its box.
            let is_tall =
                it.body.role == Role::Door && it.body.levels()[1] - it.body.levels()[0] > 1.9;
            let panel =
                it.body.panel().or_else(|| panel_of(&[it.body.box_ring()]).filter(|_| is_tall))?;
            let (centre, normal) = (grid.point(panel.centre), grid.direction(panel.normal));
            Some(Filling {
                panel: Panel { centre, normal, ..panel },
                levels: it.body.levels(),
                is_door: it.body.role == Role::Door,
            })
        };
        let space = |it: &Member| Space {
            key: it.key,
            storey: building.element(it.key).place.storey,
            plan: grid.area(&it.body.outline),
            levels: it.body.levels(),
        };
        // Its box would take in the lift that it winds around.
        let stair = |it: &&Member| {
            let shadow = Some(it.body.shadow([f64::MIN, f64::MAX]))
                .filter(|it| (1..600).contains(&it.len()));
            (grid.area(&shadow.unwrap_or_else(|| vec![it.body.box_ring()])), it.body.levels())
        };
        let lying =
            own.iter().chain(&borrowed).filter(|it| matches!(it.0, Part::Slab | Part::Finish));
        let lying = Vec::from_iter(lying.map(|(part, it)| (&*it.body, *part == Part::Slab)));
        let centre = |body: &Placed| grid.point([body.centre()[0], body.centre()[1]]);
        let drawn = own.iter().chain(&borrowed).filter(|it| it.0 == Part::Space);
        Some(Self {
            uprights: own.iter().filter_map(upright).collect(),
            railings: all(Part::Railing).map(|it| &*it.body).collect(),
            fillings: all(Part::Filling).filter_map(filling).collect(),
            decks: Decks::new(&lying, &grid),
            stairs: Vec::from_iter(all(Part::Stair)).par_iter().map(stair).collect(),
            lifts: all(Part::Lift).map(|it| (centre(&it.body), it.body.levels())).collect(),
            spaces: Vec::from_iter(drawn).par_iter().map(|it| space(it.1)).collect(),
            grid,
        })
    }
}
