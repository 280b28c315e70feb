"""The right answers for a building, worked out from its layout in exact decimals."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from decimal import ROUND_HALF_UP, Decimal
from typing import TypedDict

from . import fabric, passport
from .fabric import Part
from .geometry import area
from .house import House, Room, Unit

SUMMER_FACTORS = {"loggia": Decimal("0.5"), "balcony": Decimal("0.3")}
LIFT_FIELDS = {
    "lifts_passenger": "пассажирский",
    "lifts_cargo_passenger": "грузопассажирский",
}


class Apartment(TypedDict):
    number: str
    storey: int
    entrance: int
    studio: bool
    rooms: int
    living_area: Decimal
    area: Decimal
    total_area: Decimal


def expected(house: House, buildings: int) -> dict[str, object]:
    apartments = [apartment(unit) for unit in house.apartments]
    parts = list(counted([*fabric.architecture(house), *fabric.structure(house)]))
    return {
        "tep": dict(sorted(tep(house, buildings, apartments).items())),
        "apartments": apartments,
        "works": works(parts),
        "material_volumes": material_volumes(parts),
    }


def rounded(value: Decimal) -> Decimal:
    return value.quantize(Decimal("0.01"), ROUND_HALF_UP)


def total(rooms: Iterable[Room]) -> Decimal:
    return sum((rounded(area(room.outline)) for room in rooms), Decimal(0))


def apartment(unit: Unit) -> Apartment:
    living = [room for room in unit.rooms if room.kind == "living"]
    summer = [room for room in unit.rooms if room.kind in SUMMER_FACTORS]
    heated = total(unit.rooms) - total(summer)
    return {
        "number": unit.number,
        "storey": unit.level.number,
        "entrance": unit.section,
        "studio": len(living) == 1 and all(room.kind != "kitchen" for room in unit.rooms),
        "rooms": len(living),
        "living_area": total(living),
        "area": heated,
        "total_area": heated + sum(rounded(total([r]) * SUMMER_FACTORS[r.kind]) for r in summer),
    }


def tep(house: House, buildings: int, apartments: list[Apartment]) -> dict[str, int | Decimal]:
    def rooms(*kinds: str) -> list[Room]:
        return [room for room in house.rooms_outside_units if room.kind in kinds]

    commercial = [unit for unit in house.units if unit.rooms[0].kind == "commercial"]
    sizes = Counter(min(row["rooms"], 4) for row in apartments if not row["studio"])
    lifts = Counter(map(house.lift_type, house.sections))
    above, below = rounded(house.overground.volume), rounded(house.underground.volume)
    return {
        "site_area": rounded(passport.site_area(house, buildings)),
        "footprint_area": rounded(area(house.footprint.outline)),
        "building_area": rounded(house.storey_area) * len(house.occupied),
        "volume_above": above,
        "volume_below": below,
        "volume": above + below,
        "height": Decimal(house.height) / 1000,
        "storeys_total": len(house.occupied),
        "storeys_above": len(house.storeys),
        "storeys_below": len(house.occupied) - len(house.storeys),
        "entrances": len(house.sections),
        "apartments": len(apartments),
        "apartments_studio": sum(row["studio"] for row in apartments),
        **{f"apartments_{size}": sizes[size] for size in (1, 2, 3)},
        "apartments_4plus": sizes[4],
        "living_area": sum(row["living_area"] for row in apartments),
        "apartments_area": sum(row["area"] for row in apartments),
        "apartments_total_area": sum(row["total_area"] for row in apartments),
        "apartments_gross_area": sum(total(unit.rooms) for unit in house.apartments),
        "commercial_units": len(commercial),
        "commercial_area": sum(total(unit.rooms) for unit in commercial),
        "storerooms": len(rooms("storeroom")),
        "storerooms_area": total(rooms("storeroom")),
        "parking_spaces": len(rooms("parking")),
        "parking_area": total(rooms("parking")),
        "common_area": total(rooms("common", "technical", "aisle")),
        "lifts": lifts.total(),
        **{field: lifts[name] for field, name in LIFT_FIELDS.items()},
    }


def counted(parts: Iterable[Part]) -> Iterator[Part]:
    """Every part with a body: the pieces of an assembly, but not the assembly."""
    for part in parts:
        if part.solid:
            yield part
        yield from counted(part.children)


def net_volume(part: Part) -> Decimal | None:
    """None for doors, windows and railings, which are not billed by volume."""
    if "NetVolume" in part.quantities:
        return Decimal(part.quantities["NetVolume"]) - part.shared
    return part.solid.volume if part.solid and part.product.layers else None


def works(parts: list[Part]) -> dict[str, dict[str, int | Decimal]]:
    amounts: dict[str, dict[str, int | Decimal]] = defaultdict(lambda: defaultdict(int))
    for part in parts:
        if code := part.product.labor_code:
            amounts[code]["count"] += 1
            for name in part.quantities.keys() & {"NetSideArea", "NetArea", "Area"}:
                amounts[code]["m2"] += part.quantities[name]
            if volume := net_volume(part):
                amounts[code]["m3"] += volume
    return dict(sorted(amounts.items()))


def material_volumes(parts: list[Part]) -> dict[str, Decimal]:
    volumes: dict[str, Decimal] = defaultdict(Decimal)
    for part in parts:
        if volume := net_volume(part):
            if part.product.material:
                volumes[part.product.material] += volume
            for material, thickness in part.product.layers:
                volumes[material] += volume * thickness / part.product.thickness
    return dict(sorted(volumes.items()))
