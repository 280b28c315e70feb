"""The road in LandXML 1.2, whose points are northing first."""

import math
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from . import design
from .design import ARC, RADIUS, STRAIGHT, SUBGRADE_LEVEL, Part, Sets

Point = tuple[float, ...]

UNITS = {
    "areaUnit": "squareMeter",
    "linearUnit": "meter",
    "volumeUnit": "cubicMeter",
    "temperatureUnit": "celsius",
    "pressureUnit": "milliBars",
    "diameterUnit": "millimeter",
    "angularUnit": "decimal degrees",
    "directionUnit": "decimal degrees",
}


def add_point(parent: Element, tag: str, point: Point, **attributes: str) -> None:
    x, y, *z = point
    SubElement(parent, tag, attributes).text = " ".join(str(round(n, 6)) for n in (y, x, *z))


def add_features(parent: Element, sets: Sets) -> None:
    for name, values in sets.items():
        feature = SubElement(parent, "Feature", name=name)
        for label, value in values.items():
            SubElement(feature, "Property", label=label, value=str(value))


def add_lines(parent: Element, points: list[Point]) -> Element:
    geometry = SubElement(parent, "CoordGeom")
    for start, end in pairwise(points):
        line = SubElement(geometry, "Line")
        add_point(line, "Start", start)
        add_point(line, "End", end)
    return geometry


def ring(x: float, y: float, length: float, width: float) -> list[Point]:
    return [(x, y), (x + length, y), (x + length, y + width), (x, y + width), (x, y)]


def add_surface(
    parent: Element, name: str, width: float, levels: tuple[float, float], state: str = "proposed"
) -> Element:
    surface = SubElement(parent, "Surface", name=name, state=state)
    definition = SubElement(surface, "Definition", surfType="TIN")
    points, faces = SubElement(definition, "Pnts"), SubElement(definition, "Faces")
    for number, (x, y) in enumerate(ring(0, -width / 2, STRAIGHT, width)[:4], 1):
        add_point(points, "P", (x, y, levels[x > 0]), id=str(number))
    for face in ("1 2 3", "1 3 4"):
        SubElement(faces, "F").text = face
    return surface


def add_parcel(parent: Element, name: str, kind: str, *box: float) -> Element:
    parcel = SubElement(parent, "Parcel", name=name, area=str(box[2] * box[3]), parcelType=kind)
    add_lines(parcel, ring(*box))
    return parcel


def add_alignment(root: Element) -> None:
    attributes = {"name": design.AXIS, "length": str(STRAIGHT + ARC), "staStart": "0"}
    alignment = SubElement(
        SubElement(root, "Alignments"), "Alignment", attributes, state="proposed"
    )
    curve = SubElement(add_lines(alignment, [(0, 0), (STRAIGHT, 0)]), "Curve", rot="ccw")
    turn = ARC / RADIUS
    add_point(curve, "Start", (STRAIGHT, 0))
    add_point(curve, "Center", (STRAIGHT, RADIUS))
    add_point(curve, "End", (STRAIGHT + RADIUS * math.sin(turn), RADIUS * (1 - math.cos(turn))))
    profile = SubElement(SubElement(alignment, "Profile"), "ProfAlign", name="Проектный")
    for station in (0, STRAIGHT + ARC):
        SubElement(profile, "PVI").text = f"{station} 100.62"
    add_features(alignment, design.AXIS_SETS)


def add_part(groups: dict[str, Element], part: Part) -> None:
    (x, y, z), (length, width, height), group = part.corner, part.size, groups[part.tag]
    if part.tag == "Surface":
        holder = add_surface(group, part.name, width, (z + height, z + height))
    elif part.tag == "Parcel":
        holder = add_parcel(group, part.name, "Подпорная стена", x, y, length, width)
    elif part.tag == "CgPoint":
        # The schema gives a point no Feature, so each has a group of its own.
        holder = SubElement(group, "CgPoints", name=f"Группа_{part.name}")
        add_point(holder, "CgPoint", part.corner, name=part.name)
    else:
        holder, outline = SubElement(group, part.tag, name=part.name), ring(x, y, length, width)
        add_lines(holder, outline if part.code == "WPA" else outline[:2])
    add_features(holder, part.sets())


def write_landxml(path: Path) -> None:
    namespace = "http://www.landxml.org/schema/LandXML-1.2"
    root = Element("LandXML", xmlns=namespace, version="1.2", date="2026-01-15", time="12:00:00")
    SubElement(SubElement(root, "Units"), "Metric", UNITS)
    SubElement(root, "Project", name=design.TITLE, desc="Fictional sample data")
    add_alignment(root)
    tags = ("Surface", "Parcel", "PlanFeature", "CgPoint")
    groups = {tag: SubElement(root, f"{tag}s") for tag in tags}
    ground = (design.GROUND_AT_START, design.GROUND_AT_END)
    add_surface(groups["Surface"], "Земля", 40, ground, "existing")
    level = (SUBGRADE_LEVEL, SUBGRADE_LEVEL)
    subgrade = add_surface(groups["Surface"], "Земляное_полотно", design.SUBGRADE_WIDTH, level)
    add_features(subgrade, design.classified("ULA"))
    for name, kind, edge, width in design.LAND:
        parcel = add_parcel(groups["Parcel"], name, kind, 0, edge, STRAIGHT, width)
        add_features(parcel, design.classified("FAF"))
    for part in design.PARTS:
        add_part(groups, part)
    indent(root)
    path.write_bytes(tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n")
