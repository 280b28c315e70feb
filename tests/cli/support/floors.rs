//! Floor plans from cells: each room has its walls inside its cell, and doors stand between cells.

use super::{Id, Model};

const WALL: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Floor {
    pub storey: Id,
    pub level: f64,
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub room: Id,
    pub floor: Floor,
    /// West, south, east and north.
    edges: [f64; 4],
}

impl Model {
    /// Floor 1 is at zero, and each is 3 m high.
    pub fn floor(&mut self, number: i32) -> Floor {
        let level = 3.0 * f64::from(number - 1);
        Floor { storey: self.storey(&format!("Этаж {number}"), level), level }
    }

    pub fn cell(&mut self, floor: Floor, name: &str, [x, y, length, width]: [f64; 4]) -> Cell {
        let mut block = |class, name, [x, y, length, width]: [f64; 4]| {
            self.block(class, name, floor.storey, [x, y, floor.level], [length, width, 2.7])
        };
        let inner = [x + WALL, y + WALL, length - 2.0 * WALL, width - 2.0 * WALL];
        let room = block("IFCSPACE", name, inner);
        for side in [0.0, 1.0] {
            block("IFCWALL", "Стена", [x, y + side * (width - WALL), length, WALL]);
            block("IFCWALL", "Стена", [x + side * (length - WALL), inner[1], WALL, inner[3]]);
        }
        Cell { room, floor, edges: [x, y, x + length, y + width] }
    }

    /// A door in the middle of the edge that two cells share.
    pub fn door(&mut self, a: Cell, b: Cell) {
        let [west, south] = [0, 1].map(|at| a.edges[at].max(b.edges[at]));
        let [east, north] = [2, 3].map(|at| a.edges[at].min(b.edges[at]));
        let [length, width] = if east - west > north - south { [0.9, 0.06] } else { [0.06, 0.9] };
        let corner = [(west + east - length) / 2.0, (south + north - width) / 2.0, a.floor.level];
        self.block("IFCDOOR", "Дверь", a.floor.storey, corner, [length, width, 2.1]);
    }

    /// A door in a cell's southern wall.
    pub fn exit(&mut self, cell: Cell) {
        let [west, south, east, _] = cell.edges;
        self.door(cell, Cell { edges: [west, south - 1.0, east, south], ..cell });
    }

    /// A hall 10 m long at `y`, with the other rooms in a row to its north, each 2 m wide.
    pub fn suite(&mut self, floor: Floor, [x, y]: [f64; 2], names: &[&str]) -> Vec<Cell> {
        let mut cells = vec![self.cell(floor, names[0], [x, y, 10.0, 2.0])];
        for (name, at) in names[1..].iter().zip(0..) {
            cells.push(self.cell(floor, name, [x + 2.0 * f64::from(at), y + 2.0, 2.0, 5.0]));
            self.door(cells[0], cells[cells.len() - 1]);
        }
        cells
    }

    /// A stairwell, a corridor and the suites that open from it, 10 m apart from `x` on.
    pub fn landing(
        &mut self,
        floor: Floor,
        x: f64,
        corridor: &str,
        suites: &[&[&str]],
    ) -> Vec<Vec<Cell>> {
        let stair = self.cell(floor, "Лестничная клетка", [x, -4.0, 3.0, 4.0]);
        let corridor = self.cell(floor, corridor, [x, 0.0, 10.0 * suites.len() as f64, 2.0]);
        self.door(stair, corridor);
        let suite = |(names, at): (&&[&str], i32)| {
            let cells = self.suite(floor, [x + 10.0 * f64::from(at), 2.0], names);
            self.door(corridor, cells[0]);
            cells
        };
        suites.iter().zip(0..).map(suite).collect()
    }
}
