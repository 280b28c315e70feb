"""What deriving rooms from walls adds, on 1,168 apartments that were exported with no rooms."""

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
PARTS = ("rooms from walls", "derived rooms' rows", "room_verdicts")


def once(binary: Path, model: Path) -> list[float]:
    """The seconds of the run, and of each part."""
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        done = subprocess.run(
            [binary, "run", model, "--documents", "tep", "--formats", "json"],
            cwd=folder,
            env={**os.environ, "VEDOMOST_TIMINGS": "1"},
            capture_output=True,
            encoding="utf-8",
            check=True,
        )
        whole = time.perf_counter() - started
    timings = TIMING.findall(done.stderr)
    return [whole, *(sum(float(ms) / 1e3 for ms, name in timings if name == it) for it in PARTS)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    for title, flags in [("with rooms", []), ("with no rooms", ["--no-rooms"])]:
        with tempfile.TemporaryDirectory() as name:
            model = Path(name, "house")
            size = ["--sections", "8", "--storeys", "25", "--out", str(model), *flags]
            generator = [sys.executable, "-m", "samples.generator", *size]
            subprocess.run(generator, cwd=ROOT, check=True, capture_output=True)
            runs = [once(args.binary.resolve(), model) for _ in range(args.runs)]
        whole, *parts = map(statistics.median, zip(*runs, strict=True))
        spent = ", ".join(f"{part} {it:.2f} s" for part, it in zip(PARTS, parts, strict=True))
        print(f"{title:14}{whole:6.2f} s; {spent}", flush=True)


if __name__ == "__main__":
    main()
