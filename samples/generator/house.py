"""One building: its levels, numbered rooms and units, and overall dimensions."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby

from . import catalog, plans
from .geometry import Outline, Prism, Rect, area, box
from .layout import Cell, Layout, lay_out

STOREY_HEIGHT = 3000
CLEAR_HEIGHT = STOREY_HEIGHT - catalog.FLOOR_SLAB.thickness
FLOOR_THICKNESS = catalog.TILED_FLOOR.thickness
ATTIC_CLEAR_HEIGHT = 1600
PARAPET_HEIGHT = 1200
PLOT_MARGIN = 10_000
PLOT_DEPTH = 60_000

NUMBER_PREFIXES = {"parking": "ММ", "storeroom": "К", "technical": "Т", "aisle": "П"}


@dataclass(frozen=True, eq=False)
class Level:
    number: int
    name: str
    use: str
    code: str
    elevation: int
    clear_height: int
    layout: Layout = field(default_factory=Layout)


@dataclass(frozen=True)
class Room:
    number: str
    cell: Cell
    level: Level
    outline: Outline

    @property
    def kind(self) -> str:
        return "commercial" if self.cell.unit in plans.COMMERCIAL_UNITS else self.cell.use.kind


@dataclass(frozen=True)
class Unit:
    """An apartment, an office or a shop."""

    number: str
    use: str
    section: int
    level: Level
    rooms: list[Room]


class House:
    def __init__(self, number: int, sections: int, storeys: int) -> None:
        self.number = number
        self.name = f"Корпус {number}"
        self.sections = range(1, sections + 1)
        self.axes = Rect(0, 0, sections * plans.SECTION_LENGTH, plans.HOUSE_DEPTH)
        self.footprint = self.axes.grown(catalog.OUTER_WALL.thickness // 2)
        self.interior = self.axes.grown(-catalog.OUTER_WALL.thickness // 2)

        basement, ground, typical = (
            lay_out(plan, sections) for plan in (plans.BASEMENT, plans.GROUND, plans.TYPICAL)
        )
        self.basement = Level(
            -1, "Подвал", "Этаж подвальный", "SAC", -STOREY_HEIGHT, CLEAR_HEIGHT, basement
        )
        self.storeys = [Level(1, "Этаж 1", "Этаж первый", "SAB010", 0, CLEAR_HEIGHT, ground)]
        for n in range(2, storeys + 1):
            elevation = (n - 1) * STOREY_HEIGHT
            self.storeys.append(
                Level(n, f"Этаж {n}", "Этаж типовой", "SA", elevation, CLEAR_HEIGHT, typical)
            )
        top = storeys * STOREY_HEIGHT
        self.attic = Level(
            storeys + 1, "Технический чердак", "Этаж чердачный", "SB", top, ATTIC_CLEAR_HEIGHT
        )
        top += ATTIC_CLEAR_HEIGHT + catalog.ROOF_SLAB.thickness
        self.roof = Level(storeys + 2, "Кровля", "Кровля", "SB", top, PARAPET_HEIGHT)
        self.occupied = [self.basement, *self.storeys]
        self.levels = [*self.occupied, self.attic, self.roof]
        self.height = top + PARAPET_HEIGHT

        self.units: list[Unit] = []
        self.rooms_outside_units: list[Room] = []
        self._counts: Counter[str] = Counter()
        for section in self.sections:
            for level in self.occupied:
                self._number_rooms(section, level)

    @property
    def apartments(self) -> list[Unit]:
        return [unit for unit in self.units if unit.use == plans.APARTMENT]

    @property
    def overground(self) -> Prism:
        return box(self.footprint, 0, self.roof.elevation + catalog.ROOF.thickness)

    @property
    def underground(self) -> Prism:
        return box(self.footprint, 0, STOREY_HEIGHT)

    @property
    def plot(self) -> Rect:
        east = self.axes.east + PLOT_MARGIN
        return Rect(-PLOT_MARGIN, -PLOT_MARGIN, east, PLOT_DEPTH - PLOT_MARGIN)

    @property
    def storey_area(self) -> Decimal:
        return area(self.interior.outline)

    @staticmethod
    def lift_type(section: int) -> str:
        return "грузопассажирский" if section % 2 else "пассажирский"

    def _next_number(self, prefix: str) -> str:
        self._counts[prefix] += 1
        return f"{prefix}{self._counts[prefix]}"

    def _number_rooms(self, section: int, level: Level) -> None:
        outlines = level.layout.rooms
        cells = [c for c in outlines if c.section == section and c.use.kind != "shaft"]
        for letter, members in groupby(cells, key=lambda cell: cell.unit):
            if letter == plans.COMMON_UNIT:
                for cell in members:
                    number = self._next_number(NUMBER_PREFIXES.get(cell.use.kind, "МОП"))
                    self.rooms_outside_units.append(Room(number, cell, level, outlines[cell]))
                continue
            use = plans.COMMERCIAL_UNITS.get(letter, plans.APARTMENT)
            number = self._next_number("" if use == plans.APARTMENT else "Н")
            rooms = [Room(f"{number}.{n}", c, level, outlines[c]) for n, c in enumerate(members, 1)]
            self.units.append(Unit(number, use, section, level, rooms))
