"""Rooms, zones, building volumes and the grounds of the plot."""

from itertools import count

from . import passport, plans
from .catalog import Sets
from .geometry import Prism, Rect, box, perimeter
from .house import CLEAR_HEIGHT, FLOOR_THICKNESS, PLOT_DEPTH, Room
from .layout import OPEN_KINDS, SUMMER_KINDS
from .model import Model
from .step import Token, enum, typed

PARKING_HEIGHT = 2400
PUBLIC_KINDS = ("common", "aisle")
GROUNDS = (
    ("Детская площадка", "PLAYGROUND", "BDE", Rect(0, 28_000, 16_000, 43_000)),
    ("Спортивная площадка", "WORKOUT", "BDF", Rect(18_000, 28_000, 30_000, 43_000)),
    (
        "Площадка для сбора отходов",
        "CONSTRUCTIONWASTE",
        "CAA",
        Rect(36_000, 44_000, 42_000, 47_000),
    ),
)
GUEST_PARKING_SPACES = 6


def add_spaces(model: Model) -> None:
    add_rooms_and_zones(model)
    add_volumes(model)
    add_grounds(model)


def space(
    model: Model,
    parent: Token,
    number: str,
    use: plans.Use,
    solid: Prism,
    kind: str,
    cadastral_number: str,
    object_type: str | None = None,
) -> Token:
    own = (use.name, enum("ELEMENT"), enum(kind), None)
    added = model.placed("IfcSpace", number, parent, solid, *own, object_type=object_type)
    model.relate("IfcRelAggregates", parent, added)
    outdoors = parent == model.site
    public = outdoors or use.kind in PUBLIC_KINDS
    sets: Sets = {
        **passport.NOT_REGISTERED,
        "Pset_SpaceCommon": {
            "IsExternal": outdoors or use.kind in SUMMER_KINDS,
            "PubliclyAccessible": public,
            "HandicapAccessible": public or use.kind == "commercial",
        },
        "RPset_SpaceCommon": {
            "RUS_SpaceNumber": number,
            "RUS_SpaceID": cadastral_number,
            "RUS_SpaceUseCode": use.code,
            "RUS_SpaceUseName": use.name,
        },
        "Qto_SpaceBaseQuantities": {
            "Height": solid.depth,
            "FinishCeilingHeight": solid.depth,
            "NetPerimeter": perimeter(solid.outline),
            "NetFloorArea": solid.area,
            "NetVolume": solid.volume,
        },
    }
    model.describe(added, sets)
    if kind == "PARKING":
        parking = {
            "ParkingUse": "Гостевая стоянка" if outdoors else "Легковые автомобили",
            "ParkingUnits": typed("IfcCountMeasure", int(use.kind == "parking")),
            "IsAisle": use.kind == "aisle",
        }
        model.describe(added, {"Pset_SpaceParking": parking})
    return added


def room_space(model: Model, room: Room, cadastral_number: str) -> Token:
    parking = room.kind in OPEN_KINDS
    height = PARKING_HEIGHT if parking else CLEAR_HEIGHT - FLOOR_THICKNESS
    solid = Prism(room.outline, height, (0, 0, FLOOR_THICKNESS))
    storey, kind = model.storeys[room.level], "PARKING" if parking else "SPACE"
    added = space(model, storey, room.number, room.cell.use, solid, kind, cadastral_number)
    model.describe(added, {"RPset_FireSafetyCommon": {"RUS_LivingRoom": room.kind == "living"}})
    if room.kind == "common":
        model.describe(added, {"Pset_SpaceCoveringRequirements": {"CeilingCovering": "Окраска"}})
    model.rooms[room.level, room.outline] = added
    return added


def zone(
    model: Model,
    number: str,
    use: plans.Use,
    members: list[Token],
    cadastral_number: str,
    entrance: int | None = None,
) -> Token:
    added = model.rooted("IfcZone", f"{use.name} {number}", None, None, None)
    model.relate("IfcRelAssignsToGroup", added, *members)
    sets: Sets = {
        **passport.NOT_REGISTERED,
        "Pset_ZoneCommon": {
            "PubliclyAccessible": use.kind == "common",
            "HandicapAccessible": use.kind in ("common", "commercial"),
        },
        "RPset_ZoneCommon": {
            "RUS_ZoneNumber": number,
            "RUS_ZoneID": cadastral_number,
            "RUS_ZoneUseCode": use.code,
            "RUS_ZoneUseName": use.name,
            **({"RUS_EntranceNumber": str(entrance)} if entrance else {}),
        },
    }
    model.describe(added, sets)
    return added


def add_rooms_and_zones(model: Model) -> None:
    house = model.house
    # Common property has no cadastral number of its own, so it carries the building's.
    of_building = passport.cadastral_number(house.number)
    fresh_numbers = (passport.cadastral_number(house.number, item) for item in count(1))
    spaces: dict[Room, Token] = {}
    for unit in house.units:
        number = next(fresh_numbers)
        spaces |= {room: room_space(model, room, number) for room in unit.rooms}
        main_room = next(room for room in unit.rooms if room.cell.use.daylit)
        use = main_room.cell.use._replace(name=unit.use)
        zone(model, unit.number, use, [spaces[room] for room in unit.rooms], number, unit.section)
    for room in house.rooms_outside_units:
        for_sale = room.kind in ("parking", "storeroom")
        spaces[room] = room_space(model, room, next(fresh_numbers) if for_sale else of_building)

    common = plans.Use("Места общего пользования", "common", "FBA")
    for section in house.sections:
        rooms = [r for r in spaces if r.kind == "common" and r.cell.section == section]
        zone(model, f"МОП-С{section}", common, [spaces[r] for r in rooms], of_building, section)
    for number, code, levels, functional_class in (
        ("ПО1", "CBD", [house.basement], "Ф5.2"),
        ("ПО2", "AAA", house.storeys, "Ф1.3"),
    ):
        members = [added for room, added in spaces.items() if room.level in levels]
        use = plans.Use("Пожарный отсек", "fire", code)
        safety: Sets = {
            "RPset_FireSafetyCommon": {
                "RUS_FireCompartmentNumber": number,
                "RUS_ConstructiveFireHazardClass": "С0",
                "RUS_FunctionalFireHazardClass": functional_class,
                "RUS_FireAlarmSystem": True,
                "RUS_SmokeVentilationSystem": house.basement in levels,
            }
        }
        model.describe(zone(model, number, use, members, of_building), safety)


def add_volumes(model: Model) -> None:
    house = model.house
    of_building = passport.cadastral_number(house.number)
    for level in (*house.occupied, house.attic):
        solid = box(house.interior, 0, level.clear_height)
        use = plans.Use("Площадь этажа", "storey", level.code)
        space(model, model.storeys[level], f"Э{level.number}", use, solid, "GFA", of_building)
    for name, object_type, level, solid in (
        ("Надземная часть здания", "OVERGROUND", house.storeys[0], house.overground),
        ("Подземная часть здания", "UNDERGROUND", house.basement, house.underground),
    ):
        storey, own = model.storeys[level], (None, enum("USERDEFINED"))
        body = model.placed(
            "IfcBuildingElementProxy", name, storey, solid, *own, object_type=object_type
        )
        model.relate("IfcRelContainedInSpatialStructure", storey, body)
        sets: Sets = {
            "RPset_ElementCommon": {"RUS_ElementCode": object_type},
            "Qto_BuildingElementProxyQuantities": {"NetVolume": solid.volume},
        }
        model.describe(body, sets)


def add_grounds(model: Model) -> None:
    building, of_plot = model.house.number, passport.cadastral_number(0)

    def body(rect: Rect) -> Prism:
        return Prism(rect.outline, PARKING_HEIGHT, (0, (building - 1) * PLOT_DEPTH, 0))

    for n, (name, object_type, code, rect) in enumerate(GROUNDS, 1):
        use, number = plans.Use(name, "ground", code), f"ПЛ{building}.{n}"
        space(model, model.site, number, use, body(rect), "USERDEFINED", of_plot, object_type)
    use = plans.Use("Гостевое парковочное место", "parking", "CBD")
    for n in range(1, GUEST_PARKING_SPACES + 1):
        rect = Rect.around(n * 2500, -7000, 2500, 5300)
        space(model, model.site, f"ГП{building}.{n}", use, body(rect), "PARKING", of_plot)
