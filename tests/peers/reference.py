"""The elements and property values of a model as IfcOpenShell reads them, in SI units."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

Entity = Any
Scalar = str | float | bool | None

PREFIX_POWERS = {
    "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15,
    "ATTO": -18,
}  # fmt: skip
# Measures whose unit type is not simply their own name.
UNIT_TYPES = {
    "THERMALCONDUCTIVITY": "THERMALCONDUCTANCE",
    "SECTIONALAREAINTEGRAL": "SECTIONAREAINTEGRAL",
}
QUANTITY_MEASURES = {
    "IfcQuantityLength": "IfcLengthMeasure",
    "IfcQuantityArea": "IfcAreaMeasure",
    "IfcQuantityVolume": "IfcVolumeMeasure",
    "IfcQuantityWeight": "IfcMassMeasure",
    "IfcQuantityTime": "IfcTimeMeasure",
}


class Element(NamedTuple):
    step_id: int
    ifc_class: str
    guid: str | None
    name: str | None


class Key(NamedTuple):
    step_id: int
    set_name: str
    name: str
    origin: str


def si_factor(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        factor = 1.0
        for element in unit.Elements:
            factor *= si_factor(element.Unit) ** element.Exponent
        return factor
    if unit.is_a("IfcConversionBasedUnit"):
        conversion = unit.ConversionFactor
        return float(conversion.ValueComponent.wrappedValue) * si_factor(conversion.UnitComponent)
    if unit.is_a("IfcSIUnit"):
        power = PREFIX_POWERS.get(unit.Prefix, 0)
        power *= {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
        return 10.0 ** (power - 3 if unit.Name == "GRAM" else power)
    return 1.0


class Units:
    def __init__(self, model: Entity) -> None:
        projects = model.by_type("IfcProject")
        assignment = projects[0].UnitsInContext if projects else None
        self._factors: dict[str, float] = {}
        for unit in assignment.Units if assignment else ():
            if not unit.is_a("IfcMonetaryUnit"):
                self._factors.setdefault(unit.UnitType, si_factor(unit))
        length = self._factors.get("LENGTHUNIT", 1.0)
        self._factors.setdefault("AREAUNIT", length**2)
        self._factors.setdefault("VOLUMEUNIT", length**3)

    def factor(self, measure: str, own_unit: Entity) -> float:
        name = measure.upper().removeprefix("IFC").removesuffix("MEASURE")
        name = name.removeprefix("POSITIVE").removeprefix("NONNEGATIVE")
        if name == "THERMODYNAMICTEMPERATURE":
            return 1.0
        if own_unit:
            return si_factor(own_unit)
        return self._factors.get(UNIT_TYPES.get(name, name) + "UNIT", 1.0)

    def convert(self, raw: Any, measure: str, own_unit: Entity) -> Iterator[Scalar]:
        if isinstance(raw, tuple):
            for item in raw:
                yield from self.convert(item, measure, own_unit)
        elif measure == "IfcLogical" and not isinstance(raw, bool):
            yield None
        elif raw is None or isinstance(raw, str | bool):
            yield raw
        else:
            yield raw * self.factor(measure, own_unit)


def typed_values(prop: Entity) -> list[tuple[Entity, Entity]]:
    """Each value of a simple property, with the property's own unit for it."""
    match prop.is_a():
        case "IfcPropertySingleValue":
            return [(prop.NominalValue, prop.Unit)]
        case "IfcPropertyListValue":
            return [(value, prop.Unit) for value in prop.ListValues or ()]
        case "IfcPropertyEnumeratedValue":
            unit = prop.EnumerationReference.Unit if prop.EnumerationReference else None
            return [(value, unit) for value in prop.EnumerationValues or ()]
        case "IfcPropertyBoundedValue":
            names = ("LowerBoundValue", "UpperBoundValue", "SetPointValue")
            return [(getattr(prop, name, None), prop.Unit) for name in names]
        case "IfcPropertyTableValue":
            defining = [(value, prop.DefiningUnit) for value in prop.DefiningValues or ()]
            return defining + [(value, prop.DefinedUnit) for value in prop.DefinedValues or ()]
    return []


def flatten(members: Entity, units: Units, prefix: str = "") -> Iterator[tuple[str, Scalar]]:
    for member in members or ():
        name = prefix + (member.Name or "")
        if member.is_a("IfcComplexProperty"):
            yield from flatten(member.HasProperties, units, f"{name}.")
        elif member.is_a("IfcPhysicalComplexQuantity"):
            yield from flatten(member.HasQuantities, units, f"{name}.")
        elif member.is_a("IfcPhysicalSimpleQuantity"):
            measure = QUANTITY_MEASURES.get(member.is_a(), "")
            yield from ((name, value) for value in units.convert(member[3], measure, member.Unit))
        elif member.is_a("IfcProperty"):
            values = [
                converted
                for value, unit in typed_values(member)
                if value is not None
                for converted in units.convert(value.wrappedValue, value.is_a(), unit)
            ]
            yield from ((name, value) for value in values or [None])


class Reference:
    def __init__(self, model: Entity) -> None:
        self._model = model
        self._units = Units(model)
        self._flattened: dict[int, list[tuple[str, str, Scalar]]] = {}
        self.elements = {
            Element(entity.id(), entity.is_a(), entity.GlobalId or None, entity.Name or None)
            for ifc_class in ("IfcProduct", "IfcGroup", "IfcProject")
            for entity in model.by_type(ifc_class)
        }

    def values(self) -> dict[Key, list[Scalar]]:
        ids = {element.step_id for element in self.elements}
        values: dict[Key, list[Scalar]] = defaultdict(list)
        for origin, relation, definitions in self._assignments():
            rows = [row for definition in definitions for row in self._rows(definition)]
            for step_id in ids.intersection(e.id() for e in relation.RelatedObjects or ()):
                for set_name, name, value in rows:
                    hidden = (
                        origin == "type" and Key(step_id, set_name, name, "occurrence") in values
                    )
                    if not hidden:
                        values[Key(step_id, set_name, name, origin)].append(value)
        return dict(values)

    def _assignments(self) -> Iterator[tuple[str, Entity, Entity]]:
        """Occurrences come first, since their properties hide those of types."""
        for relation in self._model.by_type("IfcRelDefinesByProperties"):
            definition = relation.RelatingPropertyDefinition
            if isinstance(definition, tuple):
                yield "occurrence", relation, definition
            elif definition is not None:
                several = definition.is_a("IfcPropertySetDefinitionSet")
                yield "occurrence", relation, definition.wrappedValue if several else [definition]
        for relation in self._model.by_type("IfcRelDefinesByType"):
            if relation.RelatingType is not None:
                yield "type", relation, relation.RelatingType.HasPropertySets or ()

    def _rows(self, definition: Entity) -> list[tuple[str, str, Scalar]]:
        if definition.id() not in self._flattened:
            members = ()
            if definition.is_a("IfcPropertySet"):
                members = definition.HasProperties
            elif definition.is_a("IfcElementQuantity"):
                members = definition.Quantities
            rows = [(definition.Name or "", *row) for row in flatten(members, self._units)]
            self._flattened[definition.id()] = rows
        return self._flattened[definition.id()]
