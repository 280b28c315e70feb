"""Compare the output of `vedomost tables` with what IfcOpenShell reads from the same files.

Exits with 1 on any difference, or when no file could be compared. An empty string and no value
count as equal, and so do a value and its exact repeats.
"""

import argparse
import math
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell
import pyarrow.parquet as pq
from reference import Element, Key, Reference, Scalar


def rows(path: Path, *columns: str) -> Iterator[tuple[Any, ...]]:
    for batch in pq.ParquetFile(path).iter_batches(columns=list(columns)):
        yield from zip(*(batch[column].to_pylist() for column in columns), strict=True)


def read_tables(folder: Path) -> tuple[list[Element], dict[Key, list[Scalar]]]:
    elements = {
        key: Element(step_id, ifc_class, guid or None, name or None)
        for key, step_id, ifc_class, guid, name in rows(
            folder / "elements.parquet", "element", "step_id", "class", "guid", "name"
        )
    }
    values = defaultdict(list)
    for element, set_name, name, origin, part, *cells in rows(
        folder / "attributes.parquet",
        *("element", "set_name", "name", "origin", "part", "text", "boolean", "number"),
    ):
        if origin in ("occurrence", "type") and part != "predefined":
            key = Key(elements[element].step_id, set_name or "", name or "", origin)
            values[key].append(next((cell for cell in cells if cell is not None), None))
    return list(elements.values()), dict(values)


def same(a: Scalar, b: Scalar) -> bool:
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-9)
    return (a in ("", None) and b in ("", None)) or (type(a) is type(b) and a == b)


def covers(these: list[Scalar], those: list[Scalar]) -> bool:
    return all(any(same(a, b) for a in these) for b in those)


def element_differences(ours: list[Element], theirs: set[Element]) -> Iterator[tuple[str, str]]:
    for kind, elements in (
        ("element missing", theirs.difference(ours)),
        ("element extra", Counter(ours) - Counter(theirs)),
    ):
        for element in sorted(elements, key=lambda element: element.step_id):
            yield kind, f"#{element.step_id} {element[1:]}"


def value_differences(
    ours: dict[Key, list[Scalar]], theirs: dict[Key, list[Scalar]]
) -> Iterator[tuple[str, str]]:
    for key in theirs | ours:
        found, wanted = ours.get(key, []), theirs.get(key, [])
        if not (covers(found, wanted) and covers(wanted, found)):
            kind = "differs" if found and wanted else "extra" if found else "missing"
            place = f"#{key.step_id} {key.set_name!r} {key.name!r} ({key.origin})"
            yield f"value {kind}", f"{place}: vedomost {found}, IfcOpenShell {wanted}"


def compare(binary: str, path: Path, shown: int) -> str:
    try:
        model = ifcopenshell.open(str(path))
    except Exception as error:  # IfcOpenShell raises unrelated types for unreadable files.
        print(f"{path}: skipped, IfcOpenShell cannot open it: {error}")
        return "skipped"
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "tables")
        command = [binary, "tables", str(path), "--format", "parquet", "--out", str(folder)]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if run.returncode != 0:
            print(f"{path}: vedomost exited with {run.returncode}\n{run.stderr}")
            return "different"
        elements, values = read_tables(folder)

    reference = Reference(model)
    wanted = reference.values()
    differences = defaultdict(list)
    for kind, text in (
        *element_differences(elements, reference.elements),
        *value_differences(values, wanted),
    ):
        differences[kind].append(text)
    counts = f"{len(reference.elements)} elements, {sum(map(len, wanted.values()))} values"
    print(f"{path}: {counts}, {sum(map(len, differences.values()))} differences", flush=True)
    for kind, texts in differences.items():
        print(f"  {kind}: {len(texts)}", *texts[:shown], sep="\n    ")
    return "different" if differences else "equal"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--show", type=int, default=5, help="differences to print of each kind")
    args = parser.parse_args()
    if absent := [str(path) for path in args.files if not path.is_file()]:
        parser.error(f"no such file: {', '.join(absent)}")
    outcomes = Counter(compare(args.binary, path, args.show) for path in args.files)
    print(", ".join(f"{outcomes[name]} {name}" for name in ("equal", "different", "skipped")))
    return 1 if outcomes["different"] or not outcomes["equal"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
