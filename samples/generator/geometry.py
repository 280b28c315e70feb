"""Plane figures and extruded solids, in whole millimetres so that every measure is exact."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

Point = tuple[int, int]
Vector = tuple[int, int, int]
Outline = tuple[Point, ...]

EAST, NORTH, UP = (1, 0, 0), (0, 1, 0), (0, 0, 1)


def m2(square_millimetres: int) -> Decimal:
    return Decimal(square_millimetres) / 10**6


def sides(outline: Outline) -> list[tuple[Point, Point]]:
    return list(pairwise((*outline, outline[0])))


def area(outline: Outline) -> Decimal:
    return m2(abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in sides(outline)))) / 2


def perimeter(outline: Outline) -> int:
    """The perimeter of an outline whose sides follow the axes."""
    return sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in sides(outline))


class Rect(NamedTuple):
    west: int
    south: int
    east: int
    north: int

    @classmethod
    def around(cls, x: int, y: int, width: int, depth: int) -> "Rect":
        return cls(x - width // 2, y - depth // 2, x + width // 2, y + depth // 2)

    @classmethod
    def bounding(cls, outline: Outline) -> "Rect":
        xs, ys = zip(*outline, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def outline(self) -> Outline:
        west, south, east, north = self
        return (west, south), (east, south), (east, north), (west, north)

    @property
    def centre(self) -> Point:
        return (self.west + self.east) // 2, (self.south + self.north) // 2

    def grown(self, by: int) -> "Rect":
        return Rect(self.west - by, self.south - by, self.east + by, self.north + by)

    def overlaps(self, other: "Rect") -> bool:
        return (
            self.west < other.east
            and other.west < self.east
            and self.south < other.north
            and other.south < self.north
        )


def trace(cells: Sequence[Rect], obstacles: Sequence[Rect]) -> Outline:
    """The outline of what is left of the cells, which must be one piece without holes."""
    near = [rect for rect in obstacles if any(map(rect.overlaps, cells))]
    xs = sorted({x for rect in (*cells, *near) for x in (rect.west, rect.east)})
    ys = sorted({y for rect in (*cells, *near) for y in (rect.south, rect.north)})
    edges: set[tuple[Point, Point]] = set()
    for west, east in pairwise(xs):
        for south, north in pairwise(ys):
            tile = Rect(west, south, east, north)
            if any(map(tile.overlaps, cells)) and not any(map(tile.overlaps, near)):
                edges.update(sides(tile.outline))
    following = {a: b for a, b in edges if (b, a) not in edges}
    ring = [min(following)]
    while following[ring[-1]] != ring[0]:
        ring.append(following[ring[-1]])
    if len(ring) != len(following):
        raise ValueError(f"the room at {ring[0]} is in several pieces or has a hole")
    neighbours = zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True)
    return tuple(b for a, b, c in neighbours if a[0] != c[0] and a[1] != c[1])


class Prism(NamedTuple):
    """An outline in the plane across `axis`, whose own x runs along `x_axis`."""

    outline: Outline
    depth: int
    origin: Vector = (0, 0, 0)
    voids: tuple[Outline, ...] = ()
    axis: Vector = UP
    x_axis: Vector = EAST

    @property
    def area(self) -> Decimal:
        return area(self.outline) - sum(map(area, self.voids))

    @property
    def volume(self) -> Decimal:
        return self.area * self.depth / 1000


class Rod(NamedTuple):
    """A round bar, or a tube when it has a wall."""

    diameter: int
    wall: int | None
    depth: int
    origin: Vector
    axis: Vector = UP
    x_axis: Vector = EAST


def box(rect: Rect, bottom: int, height: int) -> Prism:
    return Prism(rect.outline, height, (0, 0, bottom))


def upright(profile: Outline, rect: Rect, bottom: int, along_x: bool) -> Prism:
    """A side view, drawn from the west or south end of `rect` and extruded across it."""
    if along_x:
        origin = (rect.west, rect.north, bottom)
        return Prism(profile, rect.north - rect.south, origin, (), (0, -1, 0), EAST)
    return Prism(profile, rect.east - rect.west, (rect.west, rect.south, bottom), (), EAST, NORTH)
