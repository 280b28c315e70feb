"""Validates JSON files against a JSON Schema: validate_json.py SCHEMA FILE..."""

import json
import sys
from pathlib import Path

from jsonschema import validate


def main(schema: str, first: str, *others: str) -> None:
    for name in (first, *others):
        validate(json.loads(Path(name).read_bytes()), json.loads(Path(schema).read_bytes()))
        print(f"{name} validates")


if __name__ == "__main__":
    main(*sys.argv[1:])
