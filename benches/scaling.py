"""Time each command on a generated building and on one ten times its size.

Exits with 1 if a command takes over twelve times the time or memory.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import median_cost

ROOT = Path(__file__).resolve().parents[1]
SECTIONS = (1, 10)
ALLOWED_GROWTH = 12


def commands(model: Path) -> dict[str, list[str | Path]]:
    return {
        "run": ["run", model],
        "tables": ["tables", model, "--measure", "all"],
        "query": ["query", model, "--sql", "SELECT * FROM apartments"],
        "explain": ["explain", model, "--figure", "tep.living_area"],
        "check": ["check", model],
        "diff": ["diff", "--old", model, "--new", model],
        "batch": ["batch", model.parent],
        "init": ["init", model],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        models = [Path(name, str(sections), "house") for sections in SECTIONS]
        for sections, model in zip(SECTIONS, models, strict=True):
            size = ["--sections", str(sections), "--storeys", "18", "--out", str(model)]
            subprocess.run([sys.executable, "-m", "samples.generator", *size], cwd=ROOT, check=True)
            model.with_suffix(".expected.json").unlink(missing_ok=True)
        worst = 0.0
        for command in commands(models[0]):
            # `check` exits with 1 for the scenarios that the building does not meet.
            accepted = (0, 1) if command == "check" else (0,)
            small, large = (
                median_cost([args.binary.resolve(), *commands(model)[command]], args.runs, accepted)
                for model in models
            )
            time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
            print(f"{command:8}{small} | {large} | x{time:.1f} x{memory:.1f}", flush=True)
            worst = max(worst, time, memory)
    sys.exit(worst > ALLOWED_GROWTH)


if __name__ == "__main__":
    main()
