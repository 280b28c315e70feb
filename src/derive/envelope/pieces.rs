//! The bodies that can enclose a space, made ready to be cut, and what else tells about a building.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::derive::buildings::Building;
use crate::derive::grid::Grid;
use crate::measure::Index;
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Member, Panel, Placed, Role};
use crate::model::derived::Element;
use crate::text::pattern::{Pattern, Subject};
use crate::values::plan::{Ring, ring_area};

/// Every body is grown by this on the plan, which closes gaps of twice as much. Nobody passes
/// through those, and joints, air gaps and missing mullions are narrower.
pub(super) const MARGIN: f64 = 0.15;
/// The widest empty opening that still closes a wall: over a sill, and down to the floor.
const WINDOW: f64 = 4.0;
const DOORWAY: f64 = 2.5;
/// A flat body with more faces is known by its box, unless it is a wall, a slab or a roof.
const PLAIN_FACES: usize = 300;
/// A body whose shadow has more pieces is known by a section, and one with more corners by its box.
const MOST_RINGS: usize = 300;
const MOST_CORNERS: usize = 4000;
/// The work of one structure is given up after this. A real building takes seconds.
const TIME_LIMIT: Duration = Duration::from_secs(120);
pub(super) const EVERYWHERE: [f64; 2] = [-1e9, 1e9];

/// What a room's name tells about the envelope. Its kind is found later, and by fuller rules.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Indoor,
    /// Loggias, terraces and verandas, which stand on the ground when they are low.
    Summer,
    Balcony,
    Outdoor,
    Void,
    Attic,
    /// As often under an open building as in a closed one.
    Parking,
}

impl Use {
    pub fn is_summer(self) -> bool {
        matches!(self, Self::Summer | Self::Balcony)
    }

    pub fn is_open_air(self) -> bool {
        self.is_summer() || self == Self::Outdoor
    }
}

static USES: LazyLock<[(Use, Pattern); 6]> = LazyLock::new(|| {
    [
        (Use::Balcony, "* балкон*|* balcon*|* balkon*"),
(Use::Summer, "* лоджи*|* террас*|* веранд*|* loggia*|* terrace*|* *terras*|* veranda*|* deck *"),
        (Use::Outdoor, "* крыльц*|* сквозной проезд *|* арка *|* навес*|* двор*|* кровл*|* крыша *|* участ*|* застройк*|* porch*|* carport*|* *yard *|* roof *|* outside *|* outdoor*|* site *|* hof *|* garten *|* garden *"),
        (Use::Parking, "* паркинг*|* парковк*|* *стоянк*|* машино*|* parking *|* stellpl*"),
(Use::Void, "* шахт*|* лифт *|* второй свет *|* shaft*|* lift *|* elevator *|* void *|* luftraum *|* *schacht *|* aufzug *|* open to below *"),
        (Use::Attic, "* чердак*|* чердач*|* подполье *|* техподполье *|* attic *|* spitzboden *|* dachboden *|* crawl*"),
    ]
    .map(|(kind, names)| (kind, Pattern::new(names)))
});

pub(super) struct Piece<'a> {
    pub body: &'a Placed,
    pub levels: [f64; 2],
    pub is_upright: bool,
    /// On the plan, in m²: how much of a section changes where it starts and ends.
    pub weight: f64,
    pub is_sloped: bool,
    /// The grown section of a body that has the same one at every level.
    pub prism: Option<Area>,
    /// What closes the openings of any other body, each up to its lintel.
    plugs: Vec<(Ring, f64)>,
}

pub(super) struct Room {
    pub plan: Area,
    pub point: Point,
    pub levels: [f64; 2],
    pub kind: Use,
}

/// A door or a window, in the building's axes.
pub(super) struct Filling<'a> {
    pub key: u32,
    body: &'a Placed,
    pub panel: Panel,
    pub levels: [f64; 2],
    pub is_door: bool,
}

pub(super) struct Fabric<'a> {
    pub grid: Grid,
    pub pieces: Vec<Piece<'a>>,
    /// The slabs and roofs of neighbours, which cover it and are no part of it.
    pub borrowed: Vec<Piece<'a>>,
    pub rooms: Vec<Room>,
    pub fillings: Vec<Filling<'a>>,
    /// With their landings and ramps.
    pub stairs: Vec<&'a Placed>,
    pub railings: Vec<&'a Placed>,
    deadline: Instant,
}

/// Whether it is of a class that walls, floors and roofs are made of.
pub(super) fn may_enclose(building: &Building, member: &Member) -> bool {
    const CLASSES: [&str; 12] = [
        "IfcWall",
        "IfcCurtainWall",
        "IfcSlab",
        "IfcRoof",
        "IfcColumn",
        "IfcBeam",
        "IfcPlate",
        "IfcCovering",
        "IfcFooting",
        "IfcBuildingElementP",
        "IfcDoor",
        "IfcWindow",
    ];
    let element = building.element(member.key);
    let is_mullion = || {
        element.class.starts_with("IfcMember")
            && element.parent.is_some_and(|it| building.element(it).class == "IfcCurtainWall")
    };
    (CLASSES.iter().any(|class| element.class.starts_with(class)) || is_mullion())
        && !building.is_of_stair(member)
}

impl<'a> Fabric<'a> {
    pub fn new(building: &'a Building, members: &[&'a Member]) -> Self {
        let closing =
            Vec::from_iter(members.iter().copied().filter(|it| may_enclose(building, it)));
        let grid = Grid::of(closing.iter().map(|it| &*it.body));
        let filling = |it: &&'a Member| {
            let panel = it.body.panel()?;
            let panel = Panel {
                centre: grid.point(panel.centre),
                normal: grid.direction(panel.normal),
                ..panel
            };
            Some(Filling {
                key: it.key,
                body: &it.body,
                panel,
                levels: it.body.levels(),
                is_door: it.body.role == Role::Door,
            })
        };
        let fillings = Vec::from_iter(closing.iter().filter_map(filling));
        let middle = |it: &Filling| {
            [it.panel.centre[0], it.panel.centre[1], f64::midpoint(it.levels[0], it.levels[1])]
        };
        let index =
            Index::new(fillings.iter().map(|it| [middle(it)].into_iter().collect()).enumerate());
        let cut = |it: &&'a Member| Piece::new(it, building.element(it.key), &grid, &index);
        let solid = closing.par_iter().filter(|it| it.body.panel().is_none());
        let (mut pieces, held): (Vec<Piece>, Vec<Vec<usize>>) = solid.filter_map(cut).unzip();
        // A window in an opening that is closed anyway would only add its sill and its handle.
        let mut is_held = vec![false; fillings.len()];
        held.iter().flatten().for_each(|at| is_held[*at] = true);
        let free = fillings
            .iter()
            .zip(is_held)
            .filter(|it| !it.1)
            .map(|(it, _)| Piece::prism(it.body, &[it.panel.ring()], true));
        pieces.extend(free);
        let covers = building
            .neighbours
            .iter()
            .filter(|it| may_enclose(building, it) && it.body.role == Role::Bulk);
        let bodies = |is_wanted: &dyn Fn(&Member) -> bool| {
            members.iter().filter(|it| is_wanted(it)).map(|it| &*it.body).collect()
        };
        Self {
            borrowed: covers.filter_map(cut).map(|it| it.0).filter(|it| !it.is_upright).collect(),
            rooms: members
                .par_iter()
                .filter_map(|it| Room::new(it, building.element(it.key), &grid))
                .collect(),
            stairs: bodies(&|it| building.is_of_stair(it)),
            railings: bodies(&|it| building.element(it.key).class == "IfcRailing"),
            deadline: Instant::now() + TIME_LIMIT,
            grid,
            pieces,
            fillings,
        }
    }

    pub fn has_time(&self) -> bool {
        Instant::now() < self.deadline
    }

    /// The rooms of a kind that a level passes through.
    pub fn rooms_at(
        &self,
        level: f64,
        is_wanted: impl Fn(Use) -> bool,
    ) -> impl Iterator<Item = &Room> {
        self.rooms
            .iter()
            .filter(move |it| it.levels[0] <= level && level <= it.levels[1] && is_wanted(it.kind))
    }

    /// Of a stair or a railing: all of it, or its box if its faces are too many.
    pub fn shadow(&self, body: &Placed) -> Area {
        let rings = body.shadow(EVERYWHERE);
        self.grid.area(&if rings.is_empty() || rings.len() > 2000 {
            vec![body.box_ring()]
        } else {
            rings
        })
    }
}

impl Room {
    fn new(member: &Member, element: &Element, grid: &Grid) -> Option<Self> {
        (member.body.role == Role::Room).then_some(())?;
        let plan = Some(grid.area(&member.body.outline)).filter(|it| !it.is_empty())?;
        let names = [&element.long_name, &element.name].into_iter().flatten();
        let name = Subject::new(&Vec::from_iter(names.map(String::as_str)).join(" "));
        let kind = match (
            USES.iter().find(|it| it.1.matches(&name)),
            element.predefined_type.as_deref(),
        ) {
            (_, Some("GFA")) => return None,
            (Some((kind, _)), _) => *kind,
            (_, Some("EXTERNAL")) => Use::Outdoor,
            (_, Some("PARKING")) => Use::Parking,
            _ => Use::Indoor,
        };
        Some(Self { point: plan.point(), plan, levels: member.body.levels(), kind })
    }
}

impl<'a> Piece<'a> {
    fn prism(body: &'a Placed, rings: &[Ring], is_upright: bool) -> Self {
        let prism = Area::around(rings, MARGIN);
        let (levels, weight) = (body.levels(), prism.size());
        Self {
            body,
            levels,
            is_upright,
            weight,
            is_sloped: false,
            prism: Some(prism),
            plugs: Vec::new(),
        }
    }

    /// With the fillings that stand in its openings.
    fn new(
        member: &'a Member,
        element: &Element,
        grid: &Grid,
        fillings: &Index,
    ) -> Option<(Self, Vec<usize>)> {
        let (body, class) = (&*member.body, element.class.as_str());
        let [bottom, top] = body.levels();
        if matches!(body.role, Role::Door | Role::Window) {
            return Some((Self::prism(body, &grid.rings([&body.box_ring()]), false), Vec::new()));
        }
        // Louvres, lattices and corrugated sheets would cost more than the rest of the house.
        if body.face_count() > PLAIN_FACES && class != "IfcBuildingElementProxy" {
            let plan = grid.area([&body.box_ring()]);
            let is_thin = plan.size() < 0.25 * plan.perimeter();
            let is_shaped =
                class.starts_with("IfcWall") || class.starts_with("IfcSlab") || class == "IfcRoof";
            if ["IfcColumn", "IfcBeam", "IfcMember"].iter().any(|it| class.starts_with(it))
                && plan.perimeter() > 6.0
            {
                // A lattice or a truss closes nothing.
                return None;
            } else if !is_shaped && (is_thin || top - bottom < 0.6) {
                return Some((
                    Self::prism(body, &Vec::from_iter(plan.rings().cloned()), is_thin),
                    Vec::new(),
                ));
            }
        }
        let net_plan = || {
            let rings = Some(body.shadow(EVERYWHERE)).filter(|it| it.len() <= MOST_RINGS);
            match grid.rings(&rings.unwrap_or_else(|| body.cut(f64::midpoint(bottom, top)))) {
                rings if rings.iter().map(Vec::len).sum::<usize>() > MOST_CORNERS => {
                    grid.rings([&body.box_ring()])
                }
                rings if rings.len() > 1 => Area::of(&rings).rings().cloned().collect(),
                rings => rings,
            }
        };
        let Some(form) = body.form() else {
            let piece = Self::prism(body, &grid.rings(&body.outline), body.role != Role::Bulk);
            return (piece.weight > 0.0 && (piece.is_upright || top - bottom < 1.0))
                .then_some((piece, Vec::new()));
        };
        let is_bar = class.starts_with("IfcBeam") || class.starts_with("IfcMember");
        let is_upright =
            is_bar || form.is_upright && !class.starts_with("IfcSlab") && class != "IfcRoof";
        // A proxy may be a tree, a car or a volume. Only a sheet can be a wall or a roof.
        let is_sheet = || {
            form.thickness < 0.6
                && (is_upright && top - bottom > 2.0 || !is_upright && form.top + form.sloped > 6.0)
        };
        let is_rafter = is_bar && form.sloped > form.top && top - bottom > 0.8;
        let is_trim = is_upright && !is_bar && body.role != Role::Wall && top - bottom < 0.2;
        if is_rafter || is_trim || class == "IfcBuildingElementProxy" && !is_sheet() {
            return None;
        }
        let plan = if body.outline.is_empty() { net_plan() } else { grid.rings(&body.outline) };
        let size: f64 = plan.iter().map(ring_area).sum();
        // A beam that is wide on the plan is a slab by another name.
        let is_wide = is_bar && size > 2.0 && !Area::of(&plan).grown(-0.5).is_empty();
        let (is_bar, is_upright) = (is_bar && !is_wide, is_upright && !is_wide);
        let (mut plugs, mut held, mut are_all_closed) = (Vec::new(), Vec::new(), true);
        let sills = Vec::from_iter(
            form.sills.iter().map(|(ring, level)| (extent(&grid.rings([ring])[0]), *level)),
        );
        for (ring, level) in form.soffits.iter().filter(|_| is_upright && !is_bar) {
            let ring = grid.rings([ring]).remove(0);
            let [x, y] = extent(&ring);
            let known = held.len();
            let beneath =
                [[x[0] - MARGIN, y[0] - MARGIN, bottom], [x[1] + MARGIN, y[1] + MARGIN, *level]];
            fillings.visit(&beneath.into_iter().collect(), |at| held.push(at));
            let is_under =
                |[a, b]: [[f64; 2]; 2]| a[0] < x[1] && x[0] < a[1] && b[0] < y[1] && y[0] < b[1];
            let has_sill = sills.iter().any(|(sill, own)| own < level && is_under(*sill));
            let widest = if has_sill { WINDOW } else { DOORWAY };
            match held.len() > known || (x[1] - x[0]).hypot(y[1] - y[0]) <= widest + 0.05 {
                true => plugs.push((ring, *level)),
                false => are_all_closed = false,
            }
        }
        let is_even = size > 0.0 && form.sloped < 0.05 * size;
        let is_flat = form.soffits.is_empty() && form.sills.is_empty() && form.sloped < 1e-3 * size;
        let piece = match () {
            () if is_bar || is_upright && is_even && are_all_closed && form.top > 0.9 * size => {
                Self::prism(body, &plan, true)
            }
            () if !is_upright && (is_flat || top - bottom < 0.1) => {
                Self::prism(body, &net_plan(), false)
            }
            () => {
                let (weight, is_sloped) = (size, !is_upright && form.sloped > 0.5 * size);
                Self {
                    body,
                    levels: [bottom, top],
                    is_upright,
                    weight,
                    is_sloped,
                    prism: None,
                    plugs,
                }
            }
        };
        Some((piece, held))
    }

    /// Its grown section at a level, or at its own nearest one.
    pub fn section(&self, level: f64, grid: &Grid) -> Area {
        self.prism.clone().unwrap_or_else(|| {
            let level = level.min(self.levels[1] - 0.002).max(self.levels[0] + 0.002);
            let mut rings = grid.rings(&self.body.cut(level));
            rings.extend(self.plugs.iter().filter(|it| it.1 > level).map(|it| it.0.clone()));
            match rings.iter().map(Vec::len).sum::<usize>() {
                0..100 => Area::around(&rings, MARGIN),
                // A little at first, so that few of the edges cross.
                100..MOST_CORNERS => {
                    Area::of(&rings).grown(0.2 * MARGIN).filled(0.1).grown(0.8 * MARGIN)
                }
                _ if self.body.outline.is_empty() || !self.is_upright => Area::default(),
                _ => grid.area(&self.body.outline).grown(MARGIN),
            }
        })
    }

    /// The grown shadow of what it has between two levels.
    pub fn shadow(&self, levels: [f64; 2], grid: &Grid) -> Area {
        self.prism.clone().unwrap_or_else(|| grid.area(&self.body.shadow(levels)).grown(MARGIN))
    }
}

fn extent(ring: &Ring) -> [[f64; 2]; 2] {
    [0, 1].map(|axis| {
        ring.iter()
            .fold([f64::MAX, f64::MIN], |[low, high], it| [low.min(it[axis]), high.max(it[axis])])
    })
}
