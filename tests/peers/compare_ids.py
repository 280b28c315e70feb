"""Compare `vedomost check --scenario` with IfcTester running the IDS that it exports.

The projects are the sample, copies of it that each lack one attribute, and any others given.
Exits with 1 when a verdict differs, or when an element fails an attribute in one tool only.
"""

import argparse
import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import ifcopenshell
from ifctester import ids

SAMPLE = Path(__file__).parents[2] / "samples" / "house"
FILINGS = [15, 16, 17, 19, 20]
REMOVED = ["RUS_BuildingEEClass", "RUS_SpaceUseCode", "ParkingUnits", "RUS_ElevatorStops"]

Failures = set[tuple[str, str]]
"""The label of an attribute and the GlobalId of an element."""


def ours(binary: Path, files: list[Path], scenario: int, out: Path) -> tuple[bool, Failures]:
    options = ["--scenario", str(scenario), "--formats", "json,ids", "--out", str(out)]
    command = [str(binary), "check", *map(str, files), *options]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        raise SystemExit(run.stderr)
    gaps = json.loads((out / "check.json").read_bytes())["gaps"]
    of_attributes = (gap for gap in gaps if "Найдено:" in gap["message"])
    failures = {(gap["subject"], guid) for gap in of_attributes for guid in gap["elements"]}
    return run.returncode == 0, failures


def theirs(files: list[Path], exported: Path) -> tuple[bool, Failures]:
    passed = True
    failures: Failures = set()
    rules = ids.open(str(exported), validate=True)
    for path in files:
        model = ifcopenshell.open(path)
        rules.validate(model)
        for specification in rules.specifications:
            passed &= bool(specification.status)
            for facet in specification.requirements:
                label = re.split(r", для С\d", facet.instructions)[0]
                failures |= {(label, failure["element"].GlobalId) for failure in facet.failures}
    return passed, failures


def projects(others: list[Path], scratch: Path) -> Iterator[tuple[Path, list[int]]]:
    for name in REMOVED:
        folder = scratch / f"without {name}"
        folder.mkdir()
        for path in SAMPLE.glob("*.ifc"):
            content = path.read_bytes().replace(f"'{name}'".encode(), b"'Other'")
            (folder / path.name).write_bytes(content)
        yield folder, FILINGS
    for project in (SAMPLE, *others):
        yield project, list(range(1, 23))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("projects", type=Path, nargs="*", help="IFC files, or folders of them")
    args = parser.parse_args()
    compared = differences = 0
    with tempfile.TemporaryDirectory() as name:
        out = Path(name) / "out"
        for project, scenarios in projects(args.projects, Path(name)):
            files = sorted(project.glob("*.ifc")) if project.is_dir() else [project]
            passes = []
            for scenario in scenarios:
                passed, failures = ours(args.binary, files, scenario, out)
                peer_passed, peer_failures = theirs(files, out / "check.ids")
                compared += 1
                passes += [scenario] * passed
                if (passed, failures) != (peer_passed, peer_failures):
                    differences += 1
                    print(f"{project.name}, С{scenario}: ours {passed}, IfcTester {peer_passed}")
                    print("  only ours:", sorted(failures - peer_failures)[:3])
                    print("  only IfcTester:", sorted(peer_failures - failures)[:3])
            print(f"{project.name} passes {passes}", flush=True)
    print(f"{compared} verdicts compared, {differences} differ")
    raise SystemExit(differences > 0)


if __name__ == "__main__":
    main()
