"""Lifts and the engineering systems: mains, risers, meters and plant."""

from itertools import count
from typing import NamedTuple

from . import catalog
from .catalog import Product, Sets, manufactured
from .geometry import EAST, NORTH, Rect, Rod, box
from .house import FLOOR_THICKNESS, STOREY_HEIGHT, Level
from .model import Model
from .step import Token, enum, typed

MAIN_HEIGHT = 2600
MAIN_Y = 6000
SPACING = 250


class System(NamedTuple):
    name: str
    kind: str
    segment: Product
    diameter: int
    wall: int | None
    plant_room: str
    plant: tuple[Product, ...] = ()
    meter: Product | None = None


def pipe(name: str, material: str) -> Product:
    return Product("IfcPipeSegment", "RIGIDSEGMENT", name, "WPA", material, sets=manufactured(30))


def equipment(entity: str, kind: str, name: str, code: str) -> Product:
    return Product(entity, kind, name, code, catalog.STEEL, sets=manufactured(15))


def pump(name: str, kind: str = "CIRCULATOR") -> Product:
    return equipment("IfcPump", kind, name, "GPB")


def meter(name: str, kind: str, code: str = "BZA") -> Product:
    role = "Общедомовой прибор учёта"
    return Product(
        "IfcFlowMeter", kind, name, code, catalog.BRASS, sets=manufactured(12), object_type=role
    )


SYSTEMS = (
    System(
        "Отопление", "HEATING", pipe("Труба стальная 48×3", catalog.STEEL), 48, 3, "-T",
        (
            equipment("IfcHeatExchanger", "PLATE", "Теплообменник отопления", "EGC"),
            pump("Насос циркуляционный отопления"),
        ),
        meter("Счётчик тепловой энергии", "ENERGYMETER"),
    ),
    System(
        "Холодное водоснабжение", "DOMESTICCOLDWATER",
        pipe("Труба полипропиленовая 40×4", catalog.POLYPROPYLENE), 40, 4, "-T",
        (pump("Насос повысительный", "VERTICALINLINE"),),
        meter("Счётчик холодной воды", "WATERMETER"),
    ),
    System(
        "Горячее водоснабжение", "DOMESTICHOTWATER",
        pipe("Труба полипропиленовая 32×5", catalog.POLYPROPYLENE), 32, 5, "-T",
        (pump("Насос циркуляционный ГВС"),),
        meter("Счётчик горячей воды", "WATERMETER"),
    ),
    System(
        "Бытовая канализация", "SEWAGE",
        pipe("Труба канализационная ПВХ 110×3", catalog.PVC), 110, 3, "-T",
        (pump("Насос дренажный", "SUMPPUMP"),),
    ),
    System(
        "Вытяжная вентиляция", "VENTILATION",
        Product("IfcDuctSegment", "RIGIDSEGMENT", "Воздуховод стальной 200", "UBK", catalog.STEEL),
        200, 1, "-T",
        (equipment("IfcFan", "CENTRIFUGALRADIAL", "Вентилятор вытяжной", "GQB"),),
    ),
    System(
        "Электроснабжение", "ELECTRICAL",
        Product("IfcCableSegment", "CABLESEGMENT", "Кабель ВВГнг-LS 5×16", "WDB", catalog.COPPER),
        22, None, "-E",
        (
            equipment(
                "IfcElectricDistributionBoard", "SWITCHBOARD",
                "Вводно-распределительное устройство", "QAE",
            ),
        ),
        meter("Счётчик электроэнергии", "ENERGYMETER", "PGH"),
    ),
)  # fmt: skip
SERVICE_MONTHS = {"IfcTransportElement": 1, "IfcPump": 6, "IfcFan": 6}
LIFT_LOADS = {"пассажирский": 400, "грузопассажирский": 630}


class Installer:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.house = model.house
        self._serial_numbers = count(1)

    def install(self) -> None:
        self._lifts()
        for slot, system in enumerate(SYSTEMS):
            group = self.model.rooted(
                "IfcDistributionSystem", system.name, None, None, None, enum(system.kind)
            )
            members = self._plant(system, slot) + self._runs(system, slot)
            self.model.relate("IfcRelAssignsToGroup", group, *members)
            self.model.relate("IfcRelServicesBuildings", group, self.model.building)

    def _device(self, product: Product, level: Level, rect: Rect, height: int, place: str) -> Token:
        number = f"{self.house.number}-{next(self._serial_numbers):05}"
        sets: Sets = {
            "Pset_ManufacturerOccurrence": {
                "SerialNumber": typed("IfcIdentifier", f"ОБР-{number}")
            },
            "RPset_ServiceLife": {
                "RUS_InventoryNumber": f"ИНВ-{number}",
                "RUS_PutIntoOperationDate": typed("IfcDate", "2026-11-16"),
                "RUS_RepairDate": typed("IfcDate", "2030-06-03"),
                "RUS_OverhaulDate": typed("IfcDate", "2035-06-04"),
                "RUS_ServiceSchedule": f"{SERVICE_MONTHS.get(product.entity, 12)} мес.",
                "RUS_PersonResponsibleForOperation": "Д. Д. Механиков (вымышленное лицо)",
                **({"RUS_SpareParts": "Уплотнение вала"} if product.entity == "IfcPump" else {}),
            },
        }
        solid = box(rect, FLOOR_THICKNESS, height)
        return self.model.element(product, level, solid, sets, description=place)

    def _lifts(self) -> None:
        house, level = self.house, self.house.storeys[0]
        lifts = {name: self._lift(name, load) for name, load in LIFT_LOADS.items()}
        for section in house.sections:
            cabin = level.layout.bounds(section, "-X").grown(-250)
            product = lifts[house.lift_type(section)]
            self._device(product, level, cabin, 2200, f"Подъезд {section}")

    def _lift(self, name: str, load: int) -> Product:
        sets: Sets = {
            **manufactured(25),
            "Pset_TransportElementCommon": {
                "CapacityWeight": typed("IfcMassMeasure", float(load)),
                "CapacityPeople": typed("IfcCountMeasure", load // 75),
            },
            "Pset_TransportElementElevator": {"FireFightingLift": name == "грузопассажирский"},
            "RPset_TransportElementCommon": {
                "RUS_ServiceElevator": False,
                "RUS_ElevatorType": name,
                "RUS_ElevatorStops": len(self.house.occupied),
            },
        }
        return Product("IfcTransportElement", "ELEVATOR", f"Лифт {name}", "GMB", sets=sets)

    def _plant(self, system: System, slot: int) -> list[Token]:
        level = self.house.basement
        room = level.layout.bounds(1, system.plant_room)
        place = next(
            f"{r.cell.use.name}, помещение {r.number}"
            for r in self.house.rooms_outside_units
            if r.cell.label == system.plant_room
        )
        x = room.west + (room.east - room.west) * (slot + 1) // (len(SYSTEMS) + 1)
        installed = []
        for row, product in enumerate(system.plant, 1):
            rect = Rect.around(x, room.north - row * 900, 500, 500)
            installed.append(self._device(product, level, rect, 600, place))
        if system.meter:
            rect = Rect.around(x, room.south + 1200, 100, 100)
            installed.append(self._device(system.meter, level, rect, 100, place))
        return installed

    def _runs(self, system: System, slot: int) -> list[Token]:
        """A main under the basement ceiling and a riser in the lift hall of each section."""
        house, size = self.house, (system.diameter, system.wall)
        start = (house.interior.west, MAIN_Y + slot * SPACING, MAIN_HEIGHT)
        main = Rod(*size, house.interior.east - house.interior.west, start, EAST, NORTH)
        runs = [(house.basement, main, "Магистраль в подвале")]
        for section in house.sections:
            hall = house.basement.layout.bounds(section, "-L")
            x = hall.west + 150 if section % 2 else hall.east - 150
            riser = Rod(*size, STOREY_HEIGHT, (x, hall.north - (slot + 1) * SPACING, 0))
            runs += [(level, riser, f"Стояк, подъезд {section}") for level in house.occupied]
        quantities = f"Qto_{system.segment.entity.removeprefix('Ifc')}BaseQuantities"
        return [
            self.model.element(
                system.segment, level, rod, {quantities: {"Length": rod.depth}}, description=place
            )
            for level, rod, place in runs
        ]
