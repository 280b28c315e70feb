"""Materials and the types of building elements. Makers and ratings are fictional."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .step import Value, typed

Sets = Mapping[str, Mapping[str, Value]]

CONCRETE = "Бетон B25"
LEAN_CONCRETE = "Бетон B7,5"
AERATED = "Газобетон D500"
WOOL = "Минеральная вата"
BRICK = "Кирпич керамический"
SCREED = "Раствор цементно-песчаный М150"
LAMINATE = "Ламинат"
TILE = "Плитка керамогранитная"
MEMBRANE = "Гидроизоляция битумно-полимерная"
STEEL = "Сталь"
PVC = "ПВХ"
WOOD = "Древесина сосны"
POLYPROPYLENE = "Полипропилен"
COPPER = "Медь"
BRASS = "Латунь"

DENSITIES = {
    CONCRETE: 2400,
    LEAN_CONCRETE: 2200,
    AERATED: 500,
    WOOL: 120,
    BRICK: 1800,
    SCREED: 1800,
    LAMINATE: 850,
    TILE: 2300,
    MEMBRANE: 1100,
    STEEL: 7850,
    PVC: 1400,
    WOOD: 500,
    POLYPROPYLENE: 900,
    COPPER: 8900,
    BRASS: 8500,
}


@dataclass(frozen=True, eq=False)
class Product:
    """What the elements of one type have in common."""

    entity: str
    predefined_type: str
    name: str
    element_code: str
    material: str | None = None
    layers: tuple[tuple[str, int], ...] = ()
    labor_code: str | None = None
    sets: Sets = field(default_factory=dict)
    size: tuple[int, int] = (0, 0)
    """Width and height of a door or a window."""
    object_type: str | None = None

    @property
    def thickness(self) -> int:
        return sum(thickness for _, thickness in self.layers)


def service_life(years: int) -> Sets:
    seconds = typed("IfcTimeMeasure", years * 365 * 86400.0)
    return {"Pset_EnvironmentalImpactIndicators": {"ExpectedServiceLife": seconds}}


def manufactured(life_years: int) -> Sets:
    return {
        **service_life(life_years),
        "Pset_ManufacturerTypeInformation": {"Manufacturer": "ООО «Вымышленный завод»"},
        "Pset_Warranty": {"WarrantyPeriod": typed("IfcDuration", "P3Y")},
    }


def reinforced(kilograms_per_m3: float) -> Sets:
    ratio = typed("IfcMassDensityMeasure", kilograms_per_m3)
    return {
        "Pset_ConcreteElementGeneral": {
            "StrengthClass": "B25",
            "ReinforcementVolumeRatio": ratio,
            "ReinforcementStrengthClass": "А500С",
        }
    }


def rated(set_name: str, rating: str) -> Sets:
    return {set_name: {"FireRating": rating, "LoadBearing": True}}


def wall(
    name: str, *layers: tuple[str, int], kind: str, external: bool, labor_code: str | None = None
) -> Product:
    bearing = layers[0][0] == CONCRETE
    sets = {
        "Pset_WallCommon": {
            "IsExternal": external,
            "LoadBearing": bearing,
            "FireRating": "REI 90" if bearing else "E 15" if external else "EI 45",
        },
        **(reinforced(90.0) if bearing else {}),
    }
    return Product("IfcWall", kind, name, "ULM", None, layers, labor_code, sets)


def slab(name: str, kind: str, thickness: int, labor_code: str | None = None) -> Product:
    layers = ((CONCRETE, thickness),)
    sets = {**reinforced(110.0), **rated("Pset_SlabCommon", "REI 150")}
    return Product("IfcSlab", kind, name, "ULK", None, layers, labor_code, sets)


def floor(name: str, finish: str) -> Product:
    layers = ((SCREED, 90), (finish, 10))
    sets = {"RPset_FireSafetyCommon": {"RUS_CombustibleRating": "НГ" if finish == TILE else "Г2"}}
    return Product("IfcCovering", "FLOORING", name, "NCC", None, layers, "11-01-011-01", sets)


def window(mark: str, width: int, height: int) -> Product:
    name = f"Окно {mark} {width}×{height}"
    sets = {"Pset_WindowCommon": {"IsExternal": True}, **manufactured(40)}
    size = (width, height)
    return Product("IfcWindow", "WINDOW", name, "QQA", PVC, (), "10-01-034-03", sets, size)


def door(name: str, material: str, width: int, external: bool = False) -> Product:
    labor_code = "10-01-039-01" if material == WOOD else None
    common: dict[str, Value] = {"IsExternal": external, "FireExit": material == STEEL}
    if material == STEEL and not external:
        common["FireRating"] = "EI 30"
    sets = {"Pset_DoorCommon": common, **manufactured(30)}
    name = f"{name} {width}×2100"
    return Product("IfcDoor", "DOOR", name, "QQC", material, (), labor_code, sets, (width, 2100))


OUTER_WALL = wall(
    "Стена наружная 500",
    *((AERATED, 250), (WOOL, 130), (BRICK, 120)),
    kind="STANDARD",
    external=True,
    labor_code="08-03-004-01",
)
BASEMENT_WALL = wall("Стена подвала 500", (CONCRETE, 400), (WOOL, 100), kind="SHEAR", external=True)
CONCRETE_WALL = wall("Стена монолитная 200", (CONCRETE, 200), kind="SHEAR", external=False)
PARTITION = wall(
    "Перегородка 120", (BRICK, 120), kind="PARTITIONING", external=False, labor_code="08-02-002-03"
)
LOGGIA_WALL = wall("Стенка лоджии 120", (BRICK, 120), kind="STANDARD", external=True)
PARAPET = wall("Парапет 500", (BRICK, 500), kind="PARAPET", external=True)
RAILING = Product("IfcRailing", "GUARDRAIL", "Ограждение стальное", "RUA", STEEL)

BLINDING = Product(
    "IfcSlab", "BASESLAB", "Бетонная подготовка 100", "ULA",
    layers=((LEAN_CONCRETE, 100),), labor_code="06-01-001-01",
)  # fmt: skip
RAFT = slab("Фундаментная плита 600", "BASESLAB", 600)
FLOOR_SLAB = slab("Плита перекрытия 200", "FLOOR", 200, "06-08-001-01")
BALCONY_SLAB = slab("Плита балконная 200", "FLOOR", 200, "06-08-001-01")
ROOF_SLAB = slab("Плита покрытия 200", "ROOF", 200, "06-08-001-01")
LANDING = slab("Площадка лестничная 200", "LANDING", 200)
COLUMN = Product(
    "IfcColumn",
    "COLUMN",
    "Колонна 400×400",
    "ULD",
    CONCRETE,
    sets={**reinforced(180.0), **rated("Pset_ColumnCommon", "R 150")},
)
BEAM = Product(
    "IfcBeam",
    "BEAM",
    "Балка 400×300",
    "ULE",
    CONCRETE,
    sets={**reinforced(160.0), **rated("Pset_BeamCommon", "R 150")},
)
STAIR = Product(
    "IfcStair",
    "HALF_TURN_STAIR",
    "Лестница двухмаршевая",
    "XSC",
    CONCRETE,
    sets={"Pset_StairCommon": {"FireRating": "R 60", "FireExit": True}},
)
FLIGHT = Product(
    "IfcStairFlight", "STRAIGHT", "Марш лестничный", "XSB", CONCRETE, labor_code="07-05-014-04"
)
ROOF = Product(
    "IfcRoof", "FLAT_ROOF", "Кровля плоская рулонная", "NCE",
    layers=((WOOL, 200), (SCREED, 40), (MEMBRANE, 10)), sets=service_life(25),
)  # fmt: skip
LAMINATE_FLOOR = floor("Пол из ламината", LAMINATE)
TILED_FLOOR = floor("Пол из керамогранита", TILE)

WIDE_WINDOW = window("ОК-1", 1800, 1500)
NARROW_WINDOW = window("ОК-2", 1000, 1500)
ROOM_DOOR = door("Дверь межкомнатная", WOOD, 800)
STEEL_DOOR = door("Дверь стальная", STEEL, 1000)
BALCONY_DOOR = door("Дверь балконная", PVC, 800, external=True)
ENTRANCE_DOOR = door("Дверь входная", STEEL, 1400, external=True)
GATE = Product("IfcDoor", "GATE", "Ворота паркинга 2400×2200", "QQE", STEEL, size=(2400, 2200))
