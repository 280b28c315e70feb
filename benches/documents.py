"""Time the documents of the sample, and beside web-ifc those of larger models."""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from peer import web_ifc
from timing import median_cost, run_once

LARGEST_PAGE = 5e6
ROOT = Path(__file__).resolve().parents[1]
SAMPLE = ROOT / "samples" / "house"


def beside_peer(title: str, command: list[str | Path], files: list[Path], runs: int) -> None:
    """The two take turns, so that a busy host slows both alike."""
    ours, theirs = [], []
    for _ in range(runs):
        ours.append(run_once(command, (0,)))
        theirs.append(sum(run_once(web_ifc(file), (0,)).seconds for file in files))
    seconds, peer = statistics.median(it.seconds for it in ours), statistics.median(theirs)
    megabytes = statistics.median(it.megabytes for it in ours)
    print(f"{title:24}{seconds:6.2f} s {megabytes:6.0f} MB; web-ifc {peer:.2f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("models", type=Path, nargs="*", help="further .ifc files")
    args = parser.parse_args()
    run = [args.binary.resolve(), "run", "--project", SAMPLE / "project.toml"]
    with tempfile.TemporaryDirectory() as name:
        large = Path(name, "house")
        size = ["--sections", "8", "--storeys", "25", "--out", str(large)]
        subprocess.run([sys.executable, "-m", "samples.generator", *size], cwd=ROOT, check=True)
        for title, command, runs in (
            ("sample, tep", [*run, SAMPLE, "--documents", "tep"], 51),
            ("sample, all", [*run, SAMPLE], 11),
        ):
            print(f"{title:24}{median_cost(command, runs)}", flush=True)
        out = Path(name, "out")
        subprocess.run([*run, large, "--out", out], check=True, capture_output=True)
        page = (out / "index.html").stat().st_size
        print(f"{'1,168 apartments, HTML':24}{page / 1e6:6.2f} MB", flush=True)
        assert page < LARGEST_PAGE, "index.html is too large to mail"
        beside_peer("1,168 apartments, all", [*run, large], list(large.glob("*.ifc")), args.runs)
    for model in map(Path.resolve, args.models):
        beside_peer(model.name, [args.binary.resolve(), "run", model], [model], args.runs)


if __name__ == "__main__":
    main()
