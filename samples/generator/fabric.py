"""Walls, openings, floors, slabs and stairs, with their quantities worked out from the layout."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from . import catalog
from .catalog import Product
from .geometry import Outline, Prism, Rect, box, m2, upright
from .house import CLEAR_HEIGHT, FLOOR_THICKNESS, STOREY_HEIGHT, House, Level
from .layout import COLUMN_SIDE, SUMMER_KINDS, Opening, Wall
from .model import Model
from .plans import BALCONY_DEPTH, HOUSE_DEPTH
from .step import Token, enum

WINDOW_SILL = 900
FILLING_THICKNESS = 60
RAILING_HEIGHT = 1200
BEAM_HEIGHT = 300
STEPS, TREAD, FLIGHT_WIDTH, LANDING_DEPTH = 10, 300, 1250, 1500
RISER = STOREY_HEIGHT // 2 // STEPS


class Part(NamedTuple):
    """An element, its declared quantities, and the openings or parts that belong to it."""

    product: Product
    level: Level
    solid: Prism | None
    quantities: dict[str, int | Decimal]
    opening: Prism | None = None
    """The hole that a door or a window fills in its host."""
    children: tuple["Part", ...] = ()
    shared: Decimal = Decimal(0)
    """The m³ that lie inside a stronger element, and count there."""


def architecture(house: House) -> Iterator[Part]:
    for level in house.occupied:
        for wall in level.layout.walls:
            is_railing = wall.product is catalog.RAILING
            yield railing(wall, level) if is_railing else wall_part(wall, level)
        for cell, outline in level.layout.rooms.items():
            if cell.use.kind != "shaft" and cell.key != "S":
                dry = cell.use.kind == "living" or cell.key in "hw"
                product = catalog.LAMINATE_FLOOR if dry else catalog.TILED_FLOOR
                solid = Prism(outline, product.thickness)
                yield Part(product, level, solid, {"Width": solid.depth, "NetArea": solid.area})
    outer, inner = house.footprint, house.interior
    for level, product in ((house.attic, catalog.OUTER_WALL), (house.roof, catalog.PARAPET)):
        for rect, along_x in (
            (outer._replace(north=inner.south), True),
            (outer._replace(south=inner.north), True),
            (inner._replace(west=outer.west, east=inner.west), False),
            (inner._replace(west=inner.east, east=outer.east), False),
        ):
            yield wall_part(Wall(product, rect, along_x, section=1), level)
    roofing = box(inner, 0, catalog.ROOF.thickness)
    yield Part(catalog.ROOF, house.roof, roofing, {"NetArea": roofing.area})


def wall_part(wall: Wall, level: Level) -> Part:
    solid = box(wall.rect, 0, level.clear_height)
    fillings = tuple(filling(opening, wall, level) for opening in wall.openings)
    side = m2(wall.length * solid.depth) - sum(part.quantities["Area"] for part in fillings)
    quantities: dict[str, int | Decimal] = {
        "Length": wall.length,
        "Width": wall.product.thickness,
        "Height": solid.depth,
        "NetSideArea": side,
        "GrossVolume": solid.volume,
        "NetVolume": side * wall.product.thickness / 1000,
    }
    return Part(wall.product, level, solid, quantities, children=fillings)


def filling(opening: Opening, wall: Wall, level: Level) -> Part:
    product = opening.filling
    width, height = product.size
    sill = WINDOW_SILL if product.entity == "IfcWindow" else FLOOR_THICKNESS
    plan = (width, FILLING_THICKNESS) if wall.along_x else (FILLING_THICKNESS, width)
    leaf = box(Rect.around(*opening.rect.centre, *plan), sill, height)
    hole = box(opening.rect, sill, height)
    return Part(
        product, level, leaf, {"Width": width, "Height": height, "Area": m2(width * height)}, hole
    )


def railing(wall: Wall, level: Level) -> Part:
    """A handrail on evenly spaced posts."""
    bar, bays = 20, max(wall.length // 400, 1)
    posts = [(wall.length - bar) * n // bays for n in range(bays + 1)]
    under_rail = RAILING_HEIGHT - bar
    comb = [
        point
        for x in posts
        for point in ((x, under_rail), (x, 0), (x + bar, 0), (x + bar, under_rail))
    ]
    profile = (*comb[1:-1], (wall.length, RAILING_HEIGHT), (0, RAILING_HEIGHT))
    solid = upright(profile, wall.rect, 0, wall.along_x)
    return Part(wall.product, level, solid, {"Length": wall.length})


def structure(house: House) -> Iterator[Part]:
    basement = house.basement
    yield slab(catalog.BLINDING, basement, house.footprint.grown(400), -catalog.RAFT.thickness)
    yield slab(catalog.RAFT, basement, house.footprint.grown(300))
    for level in house.storeys:
        shafts = [level.layout.bounds(section, "-X") for section in house.sections]
        wells = [stairwell(level, section) for section in house.sections]
        voids = tuple(rect.outline for rect in shafts + wells)
        yield slab(catalog.FLOOR_SLAB, level, house.footprint, voids=voids)
        yield from balcony_slabs(house, level)
    yield slab(catalog.FLOOR_SLAB, house.attic, house.footprint)
    yield slab(catalog.ROOF_SLAB, house.roof, house.footprint)
    yield from parking_frame(house)
    for level in house.occupied[:-1]:
        for section in house.sections:
            yield stair(level, stairwell(level, section))


def slab(
    product: Product, level: Level, rect: Rect, top: int = 0, voids: tuple[Outline, ...] = ()
) -> Part:
    solid = Prism(rect.outline, product.thickness, (0, 0, top - product.thickness), voids)
    return Part(
        product,
        level,
        solid,
        {"Width": solid.depth, "NetArea": solid.area, "NetVolume": solid.volume},
    )


def balcony_slabs(house: House, level: Level) -> Iterator[Part]:
    for cell, outline in level.layout.rooms.items():
        if cell.use.kind in SUMMER_KINDS:
            rect = Rect.bounding(outline).grown(catalog.LOGGIA_WALL.thickness)
            if rect.south < 0:
                rect = rect._replace(south=-BALCONY_DEPTH - 50, north=house.footprint.south)
            else:
                north = HOUSE_DEPTH + BALCONY_DEPTH + 50
                rect = rect._replace(south=house.footprint.north, north=north)
            yield slab(catalog.BALCONY_SLAB, level, rect)


def parking_frame(house: House) -> Iterator[Part]:
    """A row of columns under one beam that runs from gable to gable."""
    level, height = house.basement, CLEAR_HEIGHT - BEAM_HEIGHT
    for rect in level.layout.columns:
        column = box(rect, 0, height)
        yield Part(catalog.COLUMN, level, column, {"Length": height, "NetVolume": column.volume})
    row = level.layout.columns[0]
    supports = [rect.west + COLUMN_SIDE // 2 for rect in level.layout.columns]
    starts, ends = [house.interior.west, *supports], [*supports, house.interior.east]
    for west, east in zip(starts, ends, strict=True):
        beam = box(row._replace(west=west, east=east), height, BEAM_HEIGHT)
        yield Part(catalog.BEAM, level, beam, {"Length": east - west, "NetVolume": beam.volume})


def stairwell(level: Level, section: int) -> Rect:
    """The part of a staircase taken by the flights and the half landing."""
    room = level.layout.bounds(section, "-S")
    return room._replace(south=room.north - LANDING_DEPTH - STEPS * TREAD)


def stair(level: Level, well: Rect) -> Part:
    run, rise, waist = STEPS * TREAD, STEPS * RISER, catalog.LANDING.thickness
    steps = [(n * TREAD, z * RISER) for n in range(STEPS) for z in (n, n + 1)]
    northwards = ((0, -waist), (run, rise - waist), (run, rise), *steps[:0:-1])
    southwards = tuple((run - along, z) for along, z in reversed(northwards))
    flights = (
        upright(northwards, well._replace(east=well.west + FLIGHT_WIDTH), 0, along_x=False),
        upright(southwards, well._replace(west=well.east - FLIGHT_WIDTH), rise, along_x=False),
    )
    # The lowest flight's waist runs into the foundation slab, which has no stairwell in it.
    wedge = Decimal(waist * waist * run * FLIGHT_WIDTH) / (2 * rise) / 10**9
    sunk = (wedge if level.number < 0 else Decimal(0), Decimal(0))
    parts = (
        *(
            Part(catalog.FLIGHT, level, solid, {"NetVolume": solid.volume}, shared=shared)
            for solid, shared in zip(flights, sunk, strict=True)
        ),
        slab(catalog.LANDING, level, well._replace(south=well.south + run), top=rise),
    )
    volume = sum(part.quantities["NetVolume"] for part in parts)
    return Part(catalog.STAIR, level, None, {"NetVolume": volume}, children=parts)


def add_part(model: Model, part: Part, whole: Token | None = None) -> Token:
    sets = {f"Qto_{part.product.entity.removeprefix('Ifc')}BaseQuantities": part.quantities}
    element = model.element(part.product, part.level, part.solid, sets, whole)
    if part.solid and part.product.entity == "IfcCovering":
        room = model.rooms.get((part.level, part.solid.outline))
        if room:
            model.relate("IfcRelCoversSpaces", room, element)
    for child in part.children:
        if child.opening is None:
            add_part(model, child, whole=element)
            continue
        hole = model.placed(
            "IfcOpeningElement", "Проём", element, child.opening, None, enum("OPENING")
        )
        model.describe(
            hole,
            {
                "RPset_ElementCommon": {"RUS_ElementCode": "XTB"},
                "Qto_OpeningElementBaseQuantities": child.quantities,
            },
        )
        model.rooted("IfcRelVoidsElement", None, None, element, hole)
        model.rooted("IfcRelFillsElement", None, None, hole, add_part(model, child))
    return element
