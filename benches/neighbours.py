"""Time what setting bodies against each other adds, beside a build that does not do it.

That is finding apartments for `tep`, and counting once for `boq`. The generated building has its
zones and room numbers taken away, so that the plan alone must give its apartments.
"""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import run_once

ROOT = Path(__file__).resolve().parents[1]
MARKS = re.compile(r"IFCZONE\(|'RUS_Space(Number|ID)'|'RUS_Entrance")
ROOM_NUMBER = re.compile(r"^#(\d+)(=IFCSPACE\('[^']*',\$,)'[^']*'")


def generate(folder: Path, sections: int, is_marked: bool) -> Path:
    size = ["--sections", str(sections), "--storeys", "25", "--out", str(folder)]
    generator = [sys.executable, "-m", "samples.generator", *size]
    subprocess.run(generator, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    for path in [] if is_marked else folder.glob("*.ifc"):
        lines = [line for line in path.read_text().splitlines() if not MARKS.search(line)]
        path.write_text("\n".join(ROOM_NUMBER.sub(r"#\1\2'\1'", line) for line in lines))
    return folder


def compare(title: str, binaries: list[Path], model: Path, document: str, runs: int) -> None:
    """The builds take turns, so that a busy host slows both alike."""
    arguments: list[str | Path] = ["run", model.resolve(), "--documents", document]
    rounds = [[run_once([it.resolve(), *arguments], (0,)) for it in binaries] for _ in range(runs)]
    before, after = (statistics.median(costs[at].seconds for costs in rounds) for at in (0, 1))
    memory = " -> ".join(f"{cost.megabytes:.0f}" for cost in rounds[-1])
    print(
        f"{title:28}{document:5}{before:6.2f} -> {after:5.2f} s ({after / before - 1:+.0%})"
        f"  {memory} MB",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("before", type=Path, help="the build to compare with")
    parser.add_argument("models", type=Path, nargs="*", help="further models for `boq`")
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    binaries = [args.before, args.binary]
    with tempfile.TemporaryDirectory() as name:
        for sections in (1, 8):
            model = generate(Path(name, str(sections)), sections, is_marked=False)
            compare(f"unmarked, sections: {sections}", binaries, model, "tep", args.runs)
        model = generate(Path(name, "marked"), 8, is_marked=True)
        for document in ("tep", "boq"):
            compare("marked, sections: 8", binaries, model, document, args.runs)
    for model in args.models:
        compare(model.name, binaries, model, "boq", args.runs)


if __name__ == "__main__":
    main()
