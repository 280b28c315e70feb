"""List every object's own properties and quantities with IfcOpenShell, and print how many."""

import sys
from typing import Any

import ifcopenshell


def main() -> None:
    model: Any = ifcopenshell.open(sys.argv[1])
    rows = 0
    for relation in model.by_type("IfcRelDefinesByProperties"):
        definition = relation[5]
        if not isinstance(definition, ifcopenshell.entity_instance):
            continue
        members = definition[len(definition) - 1]
        if isinstance(members, tuple):
            values = [(member[0], member[2], member[3]) for member in members]
            rows += len(relation[4]) * len(values)
    print(rows)


if __name__ == "__main__":
    main()
