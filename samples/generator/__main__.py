"""Write a fictional apartment building to DIR and its right answers to DIR.expected.json."""

import argparse
import json
from pathlib import Path

from . import fabric
from .engineering import Installer
from .expected import expected
from .house import House
from .model import Model
from .spaces import add_spaces


def write_house(house: House, folder: Path, buildings: int, properties: int, rooms: bool) -> None:
    architecture, structure, engineering = models = [
        Model(house, discipline, buildings, properties) for discipline in ("AR", "KR", "IOS")
    ]
    if rooms:
        add_spaces(architecture)
    for part in fabric.architecture(house):
        fabric.add_part(architecture, part)
    for part in fabric.structure(house):
        fabric.add_part(structure, part)
    Installer(engineering).install()
    for model in models:
        path = model.write(folder)
        print(f"{path}: {path.stat().st_size / 1e6:.2f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m samples.generator", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    parser.add_argument("--sections", type=int, default=2)
    parser.add_argument("--storeys", type=int, default=5, help="storeys above ground")
    parser.add_argument("--buildings", type=int, default=1)
    parser.add_argument("--properties", type=int, default=0, help="extra properties an element")
    parser.add_argument("--no-rooms", action="store_true", help="leave out spaces and zones")
    args = parser.parse_args()
    if min(args.sections, args.storeys, args.buildings) < 1 or args.properties < 0:
        parser.error("sections, storeys and buildings start at 1, and properties at 0")

    folder = args.out.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    answers = {}
    for number in range(1, args.buildings + 1):
        house = House(number, args.sections, args.storeys)
        write_house(house, folder, args.buildings, args.properties, not args.no_rooms)
        answers[house.name] = expected(house, args.buildings)
    content = answers if args.buildings > 1 else answers[house.name]
    text = json.dumps(content, ensure_ascii=False, indent=1, default=float)
    folder.with_name(f"{folder.name}.expected.json").write_bytes(f"{text}\n".encode())


if __name__ == "__main__":
    main()
