"""What the envelope adds to a full run: its stage, and the views that read it."""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TIMING = re.compile(r"^([\d.]+) ms: (.+)$", re.MULTILINE)
VIEWS = re.compile(r"envelope_|storey_floors|placed_parts|structure_(items|texts)|bare_foundations")


def once(binary: Path, model: Path) -> tuple[float, float, float]:
    """The seconds of the run, of the stage and of the views."""
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        done = subprocess.run(
            [binary, "run", model],
            cwd=folder,
            env={**os.environ, "VEDOMOST_TIMINGS": "1"},
            capture_output=True,
            encoding="utf-8",
            check=True,
        )
        whole = time.perf_counter() - started
    parts = [(name, float(spent) / 1e3) for spent, name in TIMING.findall(done.stderr)]
    stage = sum(spent for name, spent in parts if name == "envelope")
    return whole, stage, sum(spent for name, spent in parts if VIEWS.search(name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("models", type=Path, nargs="*", help="further models")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        large = Path(name, "1,168 apartments")
        size = ["--sections", "8", "--storeys", "25", "--out", str(large)]
        subprocess.run([sys.executable, "-m", "samples.generator", *size], cwd=ROOT, check=True)
        for model in [large, *map(Path.resolve, args.models)]:
            runs = [once(args.binary.resolve(), model) for _ in range(args.runs)]
            whole, stage, views = map(statistics.median, zip(*runs, strict=True))
            # Both share the cores with other work, so this is the most that they can add.
            share = 100 * (stage + views) / (whole - stage - views)
            print(
                f"{model.name:24}{whole:6.2f} s; stage {stage:.2f} s, views {views:.2f} s: "
                f"at most {share:.0f} % more",
                flush=True,
            )


if __name__ == "__main__":
    main()
