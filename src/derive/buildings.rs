//! The bodies of each building, whichever files they come in.

use std::collections::BTreeMap;

use crate::measure::area::Extent;
use crate::measure::scene::{Member, Role};
use crate::model::derived::{Element, Evidence};

/// Storeys whose placements agree so closely on ±0.000 are believed, in metres.
const AGREEMENT: f64 = 0.02;

pub(super) struct Building<'a> {
    pub evidence: &'a Evidence<'a>,
    pub key: u32,
    pub members: Vec<&'a Member>,
    /// Those of the buildings that it adjoins, such as the towers on a car park.
    pub neighbours: Vec<&'a Member>,
    /// Each storey with its elevation.
    pub storeys: Vec<(u32, f64)>,
    /// The level, in the project's coordinates, that those elevations are counted from.
    pub datum: Option<f64>,
    /// From the datum.
    pub stated_ground: Option<f64>,
}

impl Building<'_> {
    pub fn element(&self, key: u32) -> &Element {
        &self.evidence.elements[key as usize]
    }

    /// Whether it is a stair or a ramp, or a part of one other than its railing.
    pub fn is_of_stair(&self, member: &Member) -> bool {
        let element = self.element(member.key);
        let is_stair =
            |it: &Element| it.class.starts_with("IfcStair") || it.class.starts_with("IfcRamp");
        is_stair(element)
            || element.predefined_type.as_deref() == Some("LANDING")
            || element.parent.is_some_and(|it| is_stair(self.element(it)))
                && element.class != "IfcRailing"
    }
}

/// The ranges of X, Y and Z.
type Block = [[f64; 2]; 3];

fn block_of(member: &Member) -> Block {
    let [x, y]: Extent = member.body.extent();
    [x, y, member.body.levels()]
}

fn around(members: &[&Member]) -> Block {
    let fabric = members.iter().filter(|it| !matches!(it.body.role, Role::Other | Role::Room));
    fabric.map(|it| block_of(it)).fold([[f64::MAX, f64::MIN]; 3], |all, own| {
        [0, 1, 2].map(|at| [all[at][0].min(own[at][0]), all[at][1].max(own[at][1])])
    })
}

fn meet(a: &Block, b: &Block) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] <= b[1] + 0.5 && b[0] <= a[1] + 0.5)
}

/// Whether most of the smaller lies in the other.
fn coincide(a: &Block, b: &Block) -> bool {
    let size =
        |block: Block| block.iter().map(|[low, high]| (high - low).max(0.0)).product::<f64>();
    let common = [0, 1, 2].map(|at| [a[at][0].max(b[at][0]), a[at][1].min(b[at][1])]);
    size(common) > 0.5 * size(*a).min(size(*b))
}

pub(super) fn gather<'a>(evidence: &'a Evidence<'a>) -> Vec<Building<'a>> {
    let (mut own, mut strays) = (BTreeMap::<u32, Vec<&Member>>::new(), Vec::new());
    for member in evidence.bodies {
        match evidence.elements[member.key as usize].place.building {
            Some(key) => own.entry(key).or_default().push(member),
            None => strays.push(member),
        }
    }
    // Another discipline's model of a building often names it otherwise. The one with the rooms leads.
    let mut own = Vec::from_iter(own);
    own.sort_by_cached_key(|(key, members)| {
        let count = |role| members.iter().filter(|it| it.body.role == role).count();
        (std::cmp::Reverse((count(Role::Room), count(Role::Wall))), *key)
    });
    let mut groups: Vec<(u32, Block, Vec<&Member>)> = Vec::new();
    for (key, members) in own {
        let block = around(&members);
        let is_same = |it: &&mut (u32, Block, _)| {
            (evidence.together)(Some(it.0), Some(key)) && coincide(&it.1, &block)
        };
        match groups.iter_mut().find(is_same) {
            Some(group) => group.2.extend(members),
            None => groups.push((key, block, members)),
        }
    }
    for stray in strays {
        let home = groups.iter_mut().find(|it| meet(&it.1, &block_of(stray)));
        home.into_iter().for_each(|it| it.2.push(stray));
    }
    groups.sort_by_key(|it| it.0);
    let mut storeys = BTreeMap::<u32, Vec<u32>>::new();
    for (element, key) in evidence.elements.iter().zip(0..) {
        if element.place.storey == Some(key) && element.same_as.is_none() {
            element
                .place
                .building
                .into_iter()
                .for_each(|it| storeys.entry(it).or_default().push(key));
        }
    }
    let building = |(key, block, members): &(u32, Block, Vec<&'a Member>)| {
        let adjoining = groups
            .iter()
            .filter(|it| it.0 != *key && meet(&it.1, block) && !coincide(&it.1, block));
        let storeys = storeys.get(key).map_or(&[][..], Vec::as_slice);
        let elevation = |key: &u32| Some((*key, evidence.elements[*key as usize].elevation?));
        Building {
            evidence,
            key: *key,
            neighbours: adjoining
                .flat_map(|it| &it.2)
                .filter(|it| meet(&block_of(it), block))
                .copied()
                .collect(),
            storeys: storeys.iter().filter_map(elevation).collect(),
            datum: datum(evidence.elements, storeys, members),
            stated_ground: stated_ground(evidence, *key),
            members: members.clone(),
        }
    };
    groups.iter().map(building).collect()
}

/// By the storeys' placements if the walls bear them out, and else by the walls.
fn datum(elements: &[Element], storeys: &[u32], members: &[&Member]) -> Option<f64> {
    // More walls start over their storey than under it.
    let typical = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 3).copied()
    };
    let by = |class: &str| {
        let own = members.iter().filter(|it| elements[it.key as usize].class.starts_with(class));
        let datum = |it: &&Member| {
            Some(
                it.body.levels()[0]
                    - elements[elements[it.key as usize].place.storey? as usize].elevation?,
            )
        };
        // Walls start on a slab or over its finish, while the project's own zero is exact.
        typical(own.filter_map(datum).collect()).map(|it| if it.abs() < 0.3 { 0.0 } else { it })
    };
    let by_walls = by("IfcWall");
    let of_storey =
        |key: &u32| Some(elements[*key as usize].level? - elements[*key as usize].elevation?);
    let placed = Vec::from_iter(storeys.iter().filter_map(of_storey));
    let is_believed = |datum: &f64| {
        placed.iter().all(|it| (it - datum).abs() < AGREEMENT)
            && by_walls.is_none_or(|it| (it - datum).abs() < 1.0)
    };
    placed.first().copied().filter(is_believed).or(by_walls).or_else(|| by("IfcSpace"))
}

/// Exporters write zeros for both elevations when nobody has set them.
fn stated_ground(evidence: &Evidence, building: u32) -> Option<f64> {
    let attributes = evidence.attributes;
    let number = |name| {
        let row =
            attributes.rows_of(building).iter().find(|it| attributes.name(**it) == Some(name))?;
        attributes.value(*row).number
    };
    let (terrain, zero) = (number("ElevationOfTerrain")?, number("ElevationOfRefHeight")?);
    (terrain != 0.0 && (terrain - zero).abs() < 10.0).then_some(terrain - zero)
}
