//! Walls, slabs, roofs, coverings and plates: bodies with a thickness and a side.

use super::{Kind, Measures, Subject, agree, main_normal, outer_perimeter};
use crate::measure::region;
use crate::measure::solid::{Face, Solid};
use crate::measure::vector::Vector;

/// What is left of a wall where an opening falls short by less than this is not a side.
const SKIN: f64 = 1e-3;

/// A body seen along the normal of its side.
struct Side {
    area: f64,
    /// Whether both faces, the middle plane and the shadow all have this area.
    is_sure: bool,
    /// Whether the body has one thickness throughout.
    is_even: bool,
}

fn side(solid: &Solid, normal: Vector) -> Side {
    let [low, high] = solid.range(normal);
    let (mut back, mut front, mut between) = (0.0, 0.0, 0.0);
    let skin = SKIN.min((high - low) / 10.0);
    for face in solid.faces.iter().filter(|face| face.normal.is_parallel(normal)) {
        let (level, area) = (face.centre().dot(normal), face.area * face.normal.dot(normal));
        match (level - low < skin, high - level < skin) {
            (true, _) => back -= area,
            (_, true) => front += area,
            _ => between += face.area,
        }
    }
    let mean = solid.volume() / (high - low);
    // Mitres and plumb edges make the faces differ, and the middle plane is their mean.
    let is_even = solid.is_closed
        && between < 1e-3 * mean
        && back.min(front) > 0.2 * mean
        && agree((back + front) / 2.0, mean);
    if is_even {
        return Side { area: mean, is_sure: agree(back, mean) && agree(front, mean), is_even };
    }
    let area = region::area(&solid.shadow(&solid.plane(normal)));
    Side { area, is_sure: agree(area, mean), is_even: agree(area, mean) }
}

/// A wall's side is its middle plane, unless that runs through a cavity or a niche.
fn wall_side(solid: &Solid, normal: Vector) -> Side {
    let seen = side(solid, normal);
    if seen.is_even || !solid.is_closed {
        return seen;
    }
    let middle = region::area(&solid.slice(normal, 0.5));
    Side { area: if middle > 0.8 * seen.area { middle } else { seen.area }, ..seen }
}

/// The area of the faces that lie on the lowest level.
fn base_area(solid: &Solid, up: Vector, base: f64) -> f64 {
    let is_base = |face: &&Face| face.normal.is_parallel(up) && face.centre().dot(up) < base + SKIN;
    solid.faces.iter().filter(is_base).map(|face| -face.area * face.normal.dot(up)).sum()
}

/// The area of the faces that look up, each at its own slope.
fn top_area(solid: &Solid, up: Vector) -> f64 {
    solid.faces.iter().filter(|face| face.normal.dot(up) > 0.1).map(|face| face.area).sum()
}

impl Subject<'_> {
    pub(super) fn wall(&self, measures: &mut Measures) -> bool {
        self.upright_sheet(measures, ["GrossSideArea", "NetSideArea"])
    }

    fn upright_sheet(
        &self,
        measures: &mut Measures,
        [gross_name, net_name]: [&'static str; 2],
    ) -> bool {
        let (solid, up) = (self.gross, self.up);
        let Some(mut normal) = self.side_normal() else { return false };
        // The ends of a pier are larger than its sides, and only its axis tells them apart.
        if let Some(axis) = self.axis.filter(|axis| axis.dot(normal).abs() > 0.1) {
            normal = up.cross(axis).unit().unwrap_or(normal);
        } else if self.axis.is_none() && solid.extent(normal) > 3.0 * solid.extent(up.cross(normal))
        {
            // The faces of slats or studs look along their wall.
            normal = up.cross(normal);
        }
        let [length, width, height] = [up.cross(normal), normal, up].map(|it| solid.extent(it));
        let plan = solid.shadow(&solid.plane(up));
        let footprint = region::area(&plan);
        let gross = wall_side(solid, normal);
        let fill = footprint / (length * width);
        let is_prism = agree(solid.volume(), footprint * height);
        let is_drawn_up = solid.sweep.and_then(|it| it.axis).is_some_and(|it| it.is_parallel(up));
        let is_clipped = solid.sweep.is_some() && solid.exact.is_none();
        let is_level = !is_clipped && solid.volume() > (1.0 - 1e-4) * footprint * height;
        // Any other shape may have had its openings modelled into it.
        let is_whole = !self.is_precut && (is_level || is_drawn_up);
        let is_straight = gross.is_even || fill > 0.7 || !solid.is_closed && width < 0.1 * length;
        let (length, width, is_plain) = if is_straight {
            let is_long = length > 1.5 * width || self.axis.is_some();
            measures.add(gross_name, gross.area, gross.is_sure && is_long && is_whole);
            if let Some(net) = self.net.map(|net| wall_side(net, normal)) {
                measures.add(net_name, net.area, net.is_sure && is_long);
                measures.bound_last(net.is_even && is_long);
            }
            let middle = if gross.is_even { footprint / width } else { length };
            (middle, width, is_long && gross.is_even)
        } else {
            // A curved or cornered wall is a band on the plan.
            let Some((length, width)) = region::band(&plan).filter(|_| solid.is_closed) else {
                return false;
            };
            let is_sure = is_prism && length > 20.0 * width;
            measures.add(gross_name, solid.volume() / width, is_sure && is_whole);
            if let Some(net) = self.net {
                measures.add(net_name, net.volume() / width, is_sure);
            }
            (length, width, false)
        };
        measures.add("Width", width, is_plain);
        measures.bound_last(is_straight && is_prism && fill > 0.7 && length > 3.0 * width);
        if self.kind == Kind::Wall {
            let is_sure = is_plain && is_level && self.is_as_drawn(length);
            measures.add("Length", length, is_sure && agree(fill, 1.0));
            measures.bound_last(is_plain && length > 5.0 * width);
            measures.add("Height", height, is_level);
            measures.mistake_last_for([length, width].map(|it| if is_plain { it } else { 0.0 }));
            measures.add("GrossFootprintArea", footprint, is_sure && is_whole);
            if let Some(net) = self.net.filter(|net| net.is_closed) {
                let area = base_area(net, up, solid.range(up)[0]);
                measures.add("NetFootprintArea", area, is_sure && agree(area, footprint));
            }
        }
        is_whole
    }

    pub(super) fn slab(&self, measures: &mut Measures) -> bool {
        let (solid, up) = (self.gross, self.up);
        let is_allowed = |normal: Vector| self.kind != Kind::Slab || normal.dot(up).abs() > 0.1;
        let Some(normal) = main_normal(solid, is_allowed) else { return false };
        let gross = side(solid, normal);
        if !gross.is_even && normal.dot(up).abs() <= 0.1 {
            return self.upright_sheet(measures, ["GrossArea", "NetArea"]);
        }
        let shadow = solid.shadow(&solid.plane(normal));
        let is_whole = !self.is_precut && !region::has_holes(&shadow) && gross.is_even;
        let is_level = normal.is_parallel(up);
        if !gross.is_even && !is_level && solid.is_closed {
            // A roof of several slopes, or a vault.
            measures.add("GrossArea", top_area(solid, up), false);
            if let Some(net) = self.net {
                measures.add("NetArea", top_area(net, up), false);
            }
            return false;
        }
        let thickness = solid.extent(normal);
        if !solid.is_closed && !is_level && thickness > 0.1 * gross.area.sqrt() {
            return false;
        }
        let perimeter = outer_perimeter(solid, normal, &shadow);
        // A strip as thick as it is wide has no side that is plainly its face.
        let is_thin = self.kind == Kind::Slab || thickness < 1.5 * gross.area / perimeter;
        measures.add("GrossArea", gross.area, gross.is_sure && is_thin && is_whole);
        if let Some(net) = self.net.map(|net| side(net, normal)) {
            measures.add("NetArea", net.area, net.is_sure && is_thin);
            measures.bound_last(net.is_even && is_thin);
        }
        if gross.is_even {
            // Steel detailers give a plate's breadth under this name.
            measures.add("Width", thickness, self.kind == Kind::Slab && is_level);
            measures.bound_last(self.kind != Kind::Plate && is_thin);
            if self.kind == Kind::Plate && is_thin {
                measures.add("Thickness", thickness, true);
            }
        }
        let is_uncut = self.net.is_some_and(|net| std::ptr::eq(net, solid));
        measures.add("Perimeter", perimeter, gross.is_sure && is_thin && is_whole && is_uncut);
        measures.bound_last(gross.is_even && is_thin && is_whole && is_uncut);
        is_whole
    }
}
