"""The road in IFC4.3. Every body is a side view, extruded across the road."""

from pathlib import Path

from ..step import StepFile, Token, Value, enum, guid, typed
from . import design
from .design import ARC, RADIUS, STRAIGHT, SUBGRADE_LEVEL, SUBGRADE_WIDTH, Sets

Outline = list[tuple[float, float]]

MEASURES = {
    "Station": "IfcLengthMeasure",
    "Длина": "IfcLengthMeasure",
    "Толщина": "IfcLengthMeasure",
    "Площадь": "IfcAreaMeasure",
    "Объем": "IfcVolumeMeasure",
}


def rectangle(x: float, z: float, length: float, height: float) -> Outline:
    return [(x, z), (x + length, z), (x + length, z + height), (x, z + height)]


class Road:
    def __init__(self) -> None:
        self.step = step = StepFile()
        origin = step.add("IfcAxis2Placement3D", self.point(0, 0, 0), None, None)
        self.placement = step.add("IfcLocalPlacement", None, origin)
        self.context = step.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, origin, None
        )

    def point(self, *coordinates: float) -> Token:
        return self.step.share("IfcCartesianPoint", [float(n) for n in coordinates])

    def rooted(self, entity: str, name: str, *rest: Value) -> Token:
        return self.step.add(entity, guid(f"road/{entity}/{name}"), None, name, None, *rest)

    def relate(self, entity: str, *ends: Value) -> None:
        self.step.add(entity, guid(f"road/{entity}/{ends}"), None, None, None, *ends)

    def describe(self, element: Token, sets: Sets) -> None:
        for set_name, values in sets.items():
            properties = []
            for name, value in values.items():
                kind = MEASURES.get(name, "IfcMassDensityMeasure")
                held = (
                    typed("IfcText", value) if isinstance(value, str) else typed(kind, float(value))
                )
                properties.append(self.step.share("IfcPropertySingleValue", name, None, held, None))
            key = guid(f"road/{element}/{set_name}")
            group = self.step.add("IfcPropertySet", key, None, set_name, None, properties)
            self.relate("IfcRelDefinesByProperties", [element], group)

    def body(self, side: Outline, right: float, width: float) -> Token:
        step = self.step
        curve = step.add("IfcPolyline", [self.point(*point) for point in [*side, side[0]]])
        profile = step.add("IfcArbitraryClosedProfileDef", enum("AREA"), None, curve)
        across, along, up = (
            step.share("IfcDirection", direction)
            for direction in ((0.0, -1.0, 0.0), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0))
        )
        position = step.add("IfcAxis2Placement3D", self.point(0, right + width, 0), across, along)
        solid = step.add("IfcExtrudedAreaSolid", profile, position, up, float(width))
        shape = step.add("IfcShapeRepresentation", self.context, "Body", "SweptSolid", [solid])
        return step.add("IfcProductDefinitionShape", None, None, [shape])

    def element(self, entity: str, name: str, body: Token | None, sets: Sets) -> Token:
        entity, _, kind = entity.partition(".")
        predefined = enum(kind) if kind else None
        element = self.rooted(entity, name, None, self.placement, body, None, predefined)
        self.describe(element, sets)
        return element

    def alignment(self) -> Token:
        axis = self.rooted("IfcAlignment", design.AXIS, None, self.placement, None, None)
        plan = self.rooted("IfcAlignmentHorizontal", "План", None, None, None)
        segments = []
        for kind, x, radius, length in (
            ("LINE", 0, 0.0, STRAIGHT),
            ("CIRCULARARC", STRAIGHT, RADIUS, ARC),
        ):
            course = (self.point(x, 0), 0.0, radius, radius, length, None, enum(kind))
            parameters = self.step.add("IfcAlignmentHorizontalSegment", None, None, *course)
            segments.append(self.rooted("IfcAlignmentSegment", kind, None, None, None, parameters))
        start = self.rooted("IfcReferent", "ПК0", None, self.placement, None, enum("STATION"))
        self.relate("IfcRelNests", plan, segments)
        self.relate("IfcRelNests", axis, [plan])
        self.relate("IfcRelNests", axis, [start])
        self.describe(start, {"Pset_Stationing": {"Station": 0.0}})
        self.describe(axis, design.AXIS_SETS)
        return axis

    def earthworks(self) -> list[Token]:
        level, first, last = SUBGRADE_LEVEL, design.GROUND_AT_START, design.GROUND_AT_END
        crossing = (STRAIGHT * (first - level) / (first - last), level)
        across = (-SUBGRADE_WIDTH / 2, SUBGRADE_WIDTH)
        cut_body = self.body([(0, level), crossing, (0, first)], *across)
        fill_body = self.body([crossing, (STRAIGHT, last), (STRAIGHT, level)], *across)
        area: Sets = {"МОГЭ_Геометрические_параметры": {"Площадь": STRAIGHT * SUBGRADE_WIDTH}}
        top = design.classified("ULA") | area
        subgrade = self.element("IfcEarthworksFill.SUBGRADEBED", "Земляное_полотно", None, top)
        cut = self.element("IfcEarthworksCut.CUT", "Выемка", cut_body, {})
        self.relate("IfcRelVoidsElement", subgrade, cut)
        code = design.classified("UMQ")
        return [subgrade, self.element("IfcEarthworksFill.EMBANKMENT", "Насыпь", fill_body, code)]


def write_ifc(path: Path) -> None:
    road = Road()
    names = {
        "LENGTH": "METRE",
        "AREA": "SQUARE_METRE",
        "VOLUME": "CUBIC_METRE",
        "PLANEANGLE": "RADIAN",
    }
    units = [
        road.step.add("IfcSIUnit", Token("*"), enum(f"{kind}UNIT"), None, enum(name))
        for kind, name in names.items()
    ]
    assignment = road.step.add("IfcUnitAssignment", units)
    project = road.rooted("IfcProject", design.TITLE, None, None, None, [road.context], assignment)
    facility = road.rooted("IfcRoad", design.TITLE, None, road.placement, None, None, None, None)
    road.describe(facility, {"МОГЭ_Информация": {"Название проекта": design.TITLE}})
    road.relate("IfcRelAggregates", project, [facility, road.alignment()])
    elements = road.earthworks()
    surfacing: list[Token] = []
    for part in design.PARTS:
        (x, y, z), (length, width, height) = part.corner, part.size
        body = road.body(rectangle(x, z, length, height), y, width)
        element = road.element(part.entity, part.name, body, part.sets())
        if part.code == "PHE":
            road.relate("IfcRelAdheresToElement", surfacing[-1], [element])
        else:
            elements.append(element)
        if part.code == "NCA":
            surfacing.append(element)
    road.relate("IfcRelContainedInSpatialStructure", elements, facility)
    zones = []
    for name, kind, edge, width in design.LAND:
        body = road.body(rectangle(0, SUBGRADE_LEVEL, STRAIGHT, 1), edge, width)
        rest = (kind, road.placement, body, None, enum("RESERVATION"))
        zones.append(road.rooted("IfcSpatialZone", name, *rest))
        road.describe(zones[-1], design.classified("FAF"))
    road.relate("IfcRelReferencedInSpatialStructure", zones, facility)
    road.step.write(path, "IFC4X3_ADD2")
