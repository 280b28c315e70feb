"""Time `vedomost tables` beside web-ifc and IfcOpenShell, on models repeated up to set sizes.

The peers only decode each object's own properties and quantities. They resolve no types, units,
materials or storeys, and write nothing, so the comparison leans their way.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from peer import PEERS, web_ifc
from timing import median_cost

BENCHES = Path(__file__).resolve().parent


def generate_heavy_building(folder: Path) -> Path:
    generator = [sys.executable, "-m", "samples.generator", "--properties", "100"]
    subprocess.run([*generator, "--out", str(folder)], cwd=BENCHES.parent, check=True)
    return folder / "K01_AR.ifc"


def compare(binary: Path, model: Path, runs: int) -> None:
    ours = median_cost([binary, "tables", model, "--measure", "none"], runs)
    peers = {
        "web-ifc": median_cost(web_ifc(model), runs),
        "IfcOpenShell": median_cost([sys.executable, PEERS / "flatten.py", model], runs),
    }
    for name, cost in {"vedomost": ours, **peers}.items():
        print(f"  {name:13}{cost}")
    speed = min(cost.seconds for cost in peers.values()) / ours.seconds
    memory = ours.megabytes / min(cost.megabytes for cost in peers.values())
    print(f"  {speed:.1f} times the fastest peer's speed, in {memory:.0%} of the leanest's memory")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="*", help="real .ifc or .ifczip files")
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--megabytes", type=int, nargs="+", default=[50, 500])
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        repeated = Path(name, "repeated.ifc")
        for model in [*args.models, generate_heavy_building(Path(name, "generated"))]:
            for size in args.megabytes:
                repeat = [sys.executable, BENCHES / "repeat.py", model, repeated]
                subprocess.run([*repeat, "--megabytes", str(size)], check=True)
                print(f"{model.name}, {repeated.stat().st_size / 1e6:.0f} MB", flush=True)
                compare(args.binary.resolve(), repeated, args.runs)


if __name__ == "__main__":
    main()
