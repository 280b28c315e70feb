"""Compare the processor time of measuring with that of meshing the same files in IfcOpenShell.

vedomost is timed as a whole: start, reading, measuring and writing the tables. IfcOpenShell is
timed on meshing alone, after it has read the file. Files that it cannot open are left out.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom

# What `--measure all` covers.
MEASURED = ("IfcElement", "IfcSpace", "IfcSpatialZone")
SKIPPED = ("IfcOpeningElement", "IfcVirtualElement")


def children_seconds() -> float:
    """Processor time of finished child processes; wall time where the system does not tell it."""
    times = os.times()
    return time.perf_counter() if os.name == "nt" else times.children_user + times.children_system


def our_seconds(binary: str, path: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [binary, "tables", str(path), "--measure", "all", "--out", f"{folder}/tables"]
        started = children_seconds()
        subprocess.run(command, check=True, capture_output=True)
        return children_seconds() - started


def their_seconds(model: Any) -> float:
    products = [
        product
        for product in model.by_type("IfcProduct")
        if any(map(product.is_a, MEASURED)) and not any(map(product.is_a, SKIPPED))
    ]
    started = time.process_time()
    shapes: Any = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, include=products)
    for _ in shapes:
        pass
    return time.process_time() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--binary", default="target/release/vedomost")
    args = parser.parse_args()

    ours = theirs = 0.0
    for path in args.files:
        try:
            model = ifcopenshell.open(path)
        except ifcopenshell.Error as error:
            print(f"{path.name}: IfcOpenShell fails: {error}")
            continue
        own, peer = our_seconds(args.binary, path), their_seconds(model)
        print(f"{path.name}: {own:.2f} s against {peer:.2f} s", flush=True)
        ours, theirs = ours + own, theirs + peer
    if not ours:
        raise SystemExit("nothing was timed")
    print(f"in all: {ours:.2f} s against {theirs:.2f} s, {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
