"""Time the documents of the sample, and of a generated building of 1,168 apartments."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import median_cost

ROOT = Path(__file__).resolve().parents[1]
SAMPLE = ROOT / "samples" / "house"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    args = parser.parse_args()
    run = [args.binary.resolve(), "run", "--project", SAMPLE / "project.toml"]
    with tempfile.TemporaryDirectory() as name:
        large = Path(name, "house")
        size = ["--sections", "8", "--storeys", "25", "--out", str(large)]
        subprocess.run([sys.executable, "-m", "samples.generator", *size], cwd=ROOT, check=True)
        for title, command, runs in (
            ("sample, tep", [*run, SAMPLE, "--documents", "tep"], 51),
            ("sample, all", [*run, SAMPLE], 11),
            ("1,168 apartments, all", [*run, large], 3),
        ):
            print(f"{title:24}{median_cost(command, runs)}", flush=True)


if __name__ == "__main__":
    main()
