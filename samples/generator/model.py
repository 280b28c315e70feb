"""One IFC file of a building: the spatial tree, elements, types, materials and property sets."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import count
from pathlib import Path

from . import passport
from .catalog import DENSITIES, Product, Sets
from .geometry import Outline, Prism, Rod, Vector
from .house import PLOT_DEPTH, House, Level
from .step import StepFile, Token, Value, encode, enum, guid, typed
from .works import construction_works

UNITS = (
    ("LENGTHUNIT", enum("MILLI"), "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("MASSUNIT", enum("KILO"), "GRAM"),
    ("TIMEUNIT", None, "SECOND"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)
PLAIN_TYPES = {str: "IfcLabel", bool: "IfcBoolean", int: "IfcInteger"}
# These relations name their many side first; the others name it last.
MEMBERS_FIRST = ("IfcRelContained", "IfcRelDefines", "IfcRelAssociates", "IfcRelAssigns")


class Model:
    def __init__(self, house: House, discipline: str, buildings: int, filler: int) -> None:
        self.house = house
        self.buildings = buildings
        self.name = f"K{house.number:02}_{discipline}"
        self.step = StepFile()
        self.rooms: dict[tuple[Level, Outline], Token] = {}
        self._filler = filler
        self._serial = count(1)
        self._relations: dict[tuple[str, Token], list[Token]] = defaultdict(list)
        self._sets: dict[str, Token] = {}
        self._types: dict[Product, Token] = {}
        self._placements: dict[Token, Token] = {}
        self._spatial_tree(self._project())

    def rooted(self, entity: str, name: str | None, *attributes: Value, key: str = "") -> Token:
        """A record with a GlobalId. Records of different files with one `key` get the same."""
        global_id = guid(key or f"{self.name}/{next(self._serial)}")
        return self.step.add(entity, global_id, None, name, *attributes)

    def relate(self, relation: str, one: Token, *members: Token) -> None:
        self._relations[relation, one] += members

    def describe(self, subject: Token, sets: Sets) -> None:
        for name, values in sets.items():
            key = name + encode(list(values.items()))
            if key not in self._sets:
                self._sets[key] = self._set(name, values)
            self.relate("IfcRelDefinesByProperties", self._sets[key], subject)

    def placed(
        self,
        entity: str,
        name: str,
        parent: Token,
        solid: Prism | Rod | None,
        *attributes: Value,
        object_type: str | None = None,
        description: str | None = None,
        origin: Vector = (0, 0, 0),
        key: str = "",
    ) -> Token:
        """A product placed relative to `parent`; `attributes` follow its Representation."""
        placement = self.step.add(
            "IfcLocalPlacement", self._placements.get(parent), self._position(origin)
        )
        shape = self._shape(solid) if solid else None
        product = self.rooted(
            entity, name, description, object_type, placement, shape, *attributes, key=key
        )
        self._placements[product] = placement
        return product

    def element(
        self,
        product: Product,
        level: Level,
        solid: Prism | Rod | None,
        sets: Sets,
        whole: Token | None = None,
        description: str | None = None,
    ) -> Token:
        """An occurrence of a type, contained in its storey or else a part of `whole`."""
        storey, kind = self.storeys[level], enum(product.predefined_type)
        own: Sequence[Value] = [kind]
        if product.entity in ("IfcDoor", "IfcWindow"):
            own = [float(product.size[1]), float(product.size[0]), kind, None, None]
        elif product.entity == "IfcStairFlight":
            own = [None, None, None, None, kind]
        element = self.placed(
            *(product.entity, product.name, storey, solid),
            *(None, *own),
            object_type=product.object_type,
            description=description,
        )
        if whole:
            self.relate("IfcRelAggregates", whole, element)
        else:
            self.relate("IfcRelContainedInSpatialStructure", storey, element)
        self.relate("IfcRelDefinesByType", self._type(product), element)
        self.describe(element, {**sets, **construction_works(self.house, product, level)})
        if self._filler:
            self._add_filler(element)
        return element

    def write(self, folder: Path) -> Path:
        for (relation, one), members in self._relations.items():
            ends: Sequence[Value] = (one, members)
            if relation == "IfcRelAssignsToGroup":
                ends = (members, None, one)
            elif relation.startswith(MEMBERS_FIRST):
                ends = (members, one)
            self.rooted(relation, None, None, *ends)
        path = folder / f"{self.name}.ifc"
        self.step.write(path)
        return path

    def _project(self) -> Token:
        step, derived = self.step, Token("*")
        units = [
            step.add("IfcSIUnit", derived, enum(kind), prefix, enum(name))
            for kind, prefix, name in UNITS
        ]
        kilogram, metre = (
            units[3],
            step.add("IfcSIUnit", derived, enum("LENGTHUNIT"), None, enum("METRE")),
        )
        factors = [step.add("IfcDerivedUnitElement", *f) for f in ((kilogram, 1), (metre, -3))]
        units.append(step.add("IfcDerivedUnit", factors, enum("MASSDENSITYUNIT"), None))
        world = self._position((0, 0, 0))
        context = step.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, world, None)
        self._body = step.add(
            "IfcGeometricRepresentationSubContext",
            *("Body", "Model", *[derived] * 4, context, None, enum("MODEL_VIEW"), None),
        )
        own = (None, None, None, None, [context], step.add("IfcUnitAssignment", units))
        return self.rooted("IfcProject", passport.PROJECT_NAME, *own, key="project")

    def _spatial_tree(self, project: Token) -> None:
        house, whole = self.house, enum("ELEMENT")
        own: Sequence[Value] = (None, whole, *[None] * 5)
        self.site = self.placed("IfcSite", "Участок", project, None, *own, key="site")
        self.relate("IfcRelAggregates", project, self.site)
        self.describe(self.site, passport.site_sets(house, self.buildings))

        address = self.step.add(
            "IfcPostalAddress",
            *[None] * 4,
            [f"улица Вымышленная, дом 1, корпус {house.number}"],
            *(None, "Примерск", "Условная область", "000000", "Россия"),
        )
        own = (None, whole, None, None, address)
        origin = (0, (house.number - 1) * PLOT_DEPTH, 0)
        self.building = self.placed(
            "IfcBuilding", house.name, self.site, None, *own, origin=origin, key=house.name
        )
        self.relate("IfcRelAggregates", self.site, self.building)
        self.describe(self.building, passport.building_sets(house))

        self.storeys: dict[Level, Token] = {}
        for level in house.levels:
            self.storeys[level] = storey = self.placed(
                "IfcBuildingStorey",
                *(level.name, self.building, None),
                *(None, whole, float(level.elevation)),
                origin=(0, 0, level.elevation),
                key=f"{house.name}/{level.name}",
            )
            self.relate("IfcRelAggregates", self.building, storey)
            self.describe(storey, passport.storey_sets(house, level))

    def _set(self, name: str, values: Mapping[str, Value]) -> Token:
        if name.startswith("Qto_"):
            quantities = [self._quantity(*item) for item in values.items()]
            return self.rooted("IfcElementQuantity", name, None, None, quantities)
        properties = [self._property(*item) for item in values.items()]
        return self.rooted("IfcPropertySet", name, None, properties)

    def _property(self, name: str, value: Value) -> Token:
        if not isinstance(value, Token):
            value = typed(PLAIN_TYPES[type(value)], value)
        return self.step.share("IfcPropertySingleValue", name, None, value, None)

    def _quantity(self, name: str, value: Value) -> Token:
        if not isinstance(value, int | Decimal):
            raise TypeError(f"the quantity {name} is not an exact number: {value!r}")
        kind = next((kind for kind in ("Area", "Volume") if name.endswith(kind)), "Length")
        return self.step.share(f"IfcQuantity{kind}", name, None, None, Decimal(value), None)

    def _add_filler(self, element: Token) -> None:
        """Unshared properties, as authoring tools export them by the hundred."""
        serial, properties = next(self._serial), []
        for n in range(self._filler):
            value = typed("IfcReal", serial + n / 8) if n % 2 else typed("IfcLabel", f"V{serial}")
            properties.append(
                self.step.add("IfcPropertySingleValue", f"Параметр {n + 1}", None, value, None)
            )
        filler = self.rooted("IfcPropertySet", "Прочее", None, properties)
        self.relate("IfcRelDefinesByProperties", filler, element)

    def _type(self, product: Product) -> Token:
        if product not in self._types:
            codes = {"RUS_ElementCode": product.element_code}
            if product.labor_code:
                codes["RUS_LaborCode"] = product.labor_code
            sets = [self._set(*s) for s in {"RPset_ElementCommon": codes, **product.sets}.items()]
            own: list[Value] = [None, None, sets, None, None, None, enum(product.predefined_type)]
            if product.entity in ("IfcDoor", "IfcWindow"):
                own += [enum("NOTDEFINED"), None, None]
            self._types[product] = self.rooted(f"{product.entity}Type", product.name, *own)
            if material := self._materials(product):
                self.relate("IfcRelAssociatesMaterial", material, self._types[product])
        return self._types[product]

    def _materials(self, product: Product) -> Token | None:
        if not product.layers:
            return self._material(product.material) if product.material else None
        layers = [
            self.step.add("IfcMaterialLayer", self._material(name), float(thickness), *[None] * 5)
            for name, thickness in product.layers
        ]
        return self.step.add("IfcMaterialLayerSet", layers, product.name, None)

    def _material(self, name: str) -> Token:
        material = self.step.share("IfcMaterial", name, None, None)
        density = typed("IfcMassDensityMeasure", float(DENSITIES[name]))
        properties = [self._property("MassDensity", density)]
        self.step.share("IfcMaterialProperties", "Pset_MaterialCommon", None, properties, material)
        return material

    def _vector(self, entity: str, coordinates: Sequence[int]) -> Token:
        return self.step.share(entity, [float(value) for value in coordinates])

    def _position(self, origin: Vector, *axes: Vector) -> Token:
        directions = [self._vector("IfcDirection", axis) for axis in axes]
        point = self._vector("IfcCartesianPoint", origin)
        return self.step.share("IfcAxis2Placement3D", point, *(directions or (None, None)))

    def _curve(self, outline: Outline) -> Token:
        points = [self._vector("IfcCartesianPoint", point) for point in outline]
        return self.step.share("IfcPolyline", [*points, points[0]])

    def _profile(self, solid: Prism | Rod) -> Token:
        share, head = self.step.share, (enum("AREA"), None)
        if isinstance(solid, Rod):
            centre = share("IfcAxis2Placement2D", self._vector("IfcCartesianPoint", (0, 0)), None)
            circle = (*head, centre, solid.diameter / 2)
            if solid.wall is None:
                return share("IfcCircleProfileDef", *circle)
            return share("IfcCircleHollowProfileDef", *circle, float(solid.wall))
        outer = self._curve(solid.outline)
        if solid.voids:
            voids = [self._curve(void) for void in solid.voids]
            return share("IfcArbitraryProfileDefWithVoids", *head, outer, voids)
        return share("IfcArbitraryClosedProfileDef", *head, outer)

    def _shape(self, solid: Prism | Rod) -> Token:
        extrusion = self.step.share(
            "IfcExtrudedAreaSolid",
            self._profile(solid),
            self._position(solid.origin, solid.axis, solid.x_axis),
            self._vector("IfcDirection", (0, 0, 1)),
            float(solid.depth),
        )
        body = self.step.add(
            "IfcShapeRepresentation", self._body, "Body", "SweptSolid", [extrusion]
        )
        return self.step.add("IfcProductDefinitionShape", None, None, [body])
