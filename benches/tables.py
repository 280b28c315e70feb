"""Time `vedomost tables` on a file. Arguments not listed here are passed on to it."""

import argparse
from pathlib import Path

from timing import median_cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("file", type=Path, help="comes before any argument that is passed on")
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    args, passed_on = parser.parse_known_args()
    command = [args.binary.resolve(), "tables", args.file.resolve(), *passed_on]
    print(f"{args.file}: {median_cost(command, args.runs)}")


if __name__ == "__main__":
    main()
