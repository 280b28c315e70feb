"""Turns a plan into rooms, walls and openings that fit together without overlapping."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from . import catalog
from .catalog import Product
from .geometry import Outline, Point, Rect, trace
from .plans import BALCONY_DEPTH, COLUMN_WIDTHS, COMMON_UNIT, USES, Plan, Use

SUMMER_KINDS = ("loggia", "balcony")
OPEN_KINDS = ("parking", "aisle")
RAILING_THICKNESS = 20
COLUMN_SIDE = 400
WINDOW_BAY = 2900


class Cell(NamedTuple):
    section: int
    label: str

    @property
    def unit(self) -> str:
        return self.label[0]

    @property
    def key(self) -> str:
        """The key of its use; "." outdoors."""
        return self.label[:2][-1]

    @property
    def use(self) -> Use:
        return USES.get(self.key, Use("", "outdoors", ""))


class Border(NamedTuple):
    """A straight stretch of a grid line with the same two rooms on its sides."""

    along_x: bool
    line: int
    start: int
    end: int
    cells: tuple[Cell, Cell]

    def point(self, position: int) -> Point:
        return (position, self.line) if self.along_x else (self.line, position)

    def strip(self, start: int, end: int, thickness: int) -> Rect:
        low, high = self.line - thickness // 2, self.line + thickness // 2
        return Rect(start, low, end, high) if self.along_x else Rect(low, start, high, end)


class Opening(NamedTuple):
    filling: Product
    rect: Rect


class Wall(NamedTuple):
    product: Product
    rect: Rect
    along_x: bool
    section: int
    openings: tuple[Opening, ...] = ()

    @property
    def length(self) -> int:
        west, south, east, north = self.rect
        return east - west if self.along_x else north - south


@dataclass
class Layout:
    rooms: dict[Cell, Outline] = field(default_factory=dict)
    walls: list[Wall] = field(default_factory=list)
    columns: list[Rect] = field(default_factory=list)

    def bounds(self, section: int, label: str) -> Rect:
        return Rect.bounding(self.rooms[Cell(section, label)])


def lay_out(plan: Plan, sections: int) -> Layout:
    rows, xs, ys = grid(plan, sections)
    transposed = [list(column) for column in zip(*rows, strict=True)]
    borders = [*find_borders(rows, xs, ys, True), *find_borders(transposed, ys, xs, False)]
    walled = {b: product for b in borders if (product := wall_between(b, plan.underground))}
    layout = Layout(walls=list(join_walls(walled, choose_doors(walled))))
    layout.columns = [
        Rect.around(b.line, b.end, COLUMN_SIDE, COLUMN_SIDE)
        for b in borders
        if not b.along_x and all(cell.use.kind == "parking" for cell in b.cells)
    ]
    cells = defaultdict(list)
    for row, (south, north) in zip(rows, pairwise(ys), strict=True):
        for cell, (west, east) in zip(row, pairwise(xs), strict=True):
            if cell.key != ".":
                cells[cell].append(Rect(west, south, east, north))
    obstacles = [wall.rect for wall in layout.walls] + layout.columns
    layout.rooms = {cell: trace(cells[cell], obstacles) for cell in sorted(cells, key=room_order)}
    return layout


def room_order(cell: Cell) -> tuple[int, str, int, str]:
    return cell.section, cell.unit, list(USES).index(cell.key), cell.label


def grid(plan: Plan, sections: int) -> tuple[list[list[Cell]], list[int], list[int]]:
    """Cells from south to north, ringed by outdoor ones, and the grid lines between them."""
    outdoors = Cell(0, ".")
    rows = [[outdoors] for _ in plan.row_depths]
    widths = [0]
    for section in range(1, sections + 1):
        drawing, direction = plan.drawing, 1 if section % 2 else -1
        for old, new in () if section % 2 else plan.in_even_sections:
            drawing = drawing.replace(old, new)
        widths += COLUMN_WIDTHS[::direction]
        for row, line in zip(rows, drawing.strip().splitlines()[::-1], strict=True):
            labels = line.split()[::direction]
            row += [outdoors if label == "." else Cell(section, label) for label in labels]
    margin = [outdoors] * (len(widths) + 1)
    xs = list(accumulate([*widths, 0], initial=0))
    ys = list(accumulate([0, *plan.row_depths[::-1], 0], initial=-BALCONY_DEPTH))
    return [margin, *([*row, outdoors] for row in rows), margin], xs, ys


def find_borders(
    rows: list[list[Cell]], along: list[int], across: list[int], along_x: bool
) -> Iterator[Border]:
    for line, (before, after) in zip(across[1:-1], pairwise(rows), strict=True):
        start = 0
        for cells, run in groupby(zip(before, after, strict=True)):
            end = start + len(list(run))
            if cells[0] != cells[1]:
                yield Border(along_x, line, along[start], along[end], cells)
            start = end


def wall_between(border: Border, underground: bool) -> Product | None:
    a, b = border.cells
    kinds = {a.use.kind, b.use.kind}
    if kinds <= set(OPEN_KINDS):
        return None
    if kinds <= {"outdoors", *SUMMER_KINDS}:
        return catalog.LOGGIA_WALL if "loggia" in kinds and not border.along_x else catalog.RAILING
    if kinds & {"outdoors", *SUMMER_KINDS}:
        return catalog.BASEMENT_WALL if underground else catalog.OUTER_WALL
    if (a.section, a.unit) != (b.section, b.unit) or {a.key, b.key} & {"S", "X"}:
        return catalog.CONCRETE_WALL
    return catalog.PARTITION


def choose_doors(walled: dict[Border, Product]) -> dict[Border, Product]:
    """Gives each room one door, in its longest wall towards the room it is entered from."""
    candidates = defaultdict(list)
    for border in walled:
        for room, other in (border.cells, border.cells[::-1]):
            if other.key in room.use.entered_from and other.unit in (room.unit, COMMON_UNIT, "."):
                rank = room.use.entered_from.index(other.key), border.start - border.end
                candidates[room].append((rank, border))
    doors = {}
    for room, ranked in candidates.items():
        _, border = min(ranked)
        if room.use.kind in SUMMER_KINDS:
            doors[border] = catalog.BALCONY_DOOR
        elif walled[border] is catalog.OUTER_WALL:
            doors[border] = catalog.ENTRANCE_DOOR
        elif any(cell.unit == COMMON_UNIT for cell in border.cells):
            doors[border] = catalog.STEEL_DOOR
        else:
            doors[border] = catalog.ROOM_DOOR
    for border in walled:
        if not border.along_x and [cell.key for cell in border.cells] == [".", "A"]:
            doors[border] = catalog.GATE
    return doors


def openings(border: Border, wall: Product, door: Product | None) -> Iterator[Opening]:
    length = border.end - border.start
    fillings = [door] if door else []
    if wall is catalog.OUTER_WALL and border.along_x and any(c.use.daylit for c in border.cells):
        if door is catalog.BALCONY_DOOR or length < WINDOW_BAY:
            fillings.append(catalog.NARROW_WINDOW)
        else:
            fillings += [catalog.WIDE_WINDOW] * (length // WINDOW_BAY - len(fillings))
    for bay, filling in enumerate(fillings):
        width = filling.size[0]
        start = border.start + length * (2 * bay + 1) // (2 * len(fillings)) - width // 2
        yield Opening(filling, border.strip(start, start + width, wall.thickness))


def thickness(product: Product) -> int:
    return product.thickness or RAILING_THICKNESS


def join_walls(walled: dict[Border, Product], doors: dict[Border, Product]) -> Iterator[Wall]:
    """Merges borders into walls. At a junction the thickest passes and the others stop at it."""
    meeting = defaultdict(list)
    for border in walled:
        meeting[border.point(border.start)].append(border)
        meeting[border.point(border.end)].append(border)

    def rank(border: Border) -> tuple[int, bool]:
        return thickness(walled[border]), border.along_x

    def overrun(border: Border, position: int) -> int:
        others = [other for other in meeting[border.point(position)] if other != border]
        crossing = [thickness(walled[o]) for o in others if o.along_x != border.along_x]
        half = max(crossing, default=0) // 2
        if any(rank(other) > rank(border) for other in others):
            return -half
        return 0 if any(rank(other) == rank(border) for other in others) else half

    pending: Wall | None = None
    for border, product in walled.items():
        start = border.start - overrun(border, border.start)
        end = border.end + overrun(border, border.end)
        rect = border.strip(start, end, thickness(product))
        section = max(cell.section for cell in border.cells)
        holes = tuple(openings(border, product, doors.get(border)))
        wall = Wall(product, rect, border.along_x, section, holes)
        if pending and continues(pending, wall):
            rect = Rect.bounding(pending.rect.outline + rect.outline)
            wall = wall._replace(rect=rect, openings=pending.openings + holes)
        elif pending:
            yield pending
        pending = wall
    if pending:
        yield pending


def continues(wall: Wall, other: Wall) -> bool:
    shared_corners = set(wall.rect.outline) & set(other.rect.outline)
    same_kind = (wall.product, wall.section) == (other.product, other.section)
    return same_kind and wall.along_x == other.along_x and len(shared_corners) == 2
