"""Write the fictional road to DIR/landxml and DIR/ifc."""

import argparse
from pathlib import Path

from .design import FILE_STEM
from .ifc import write_ifc
from .landxml import write_landxml


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m samples.generator.road", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    out = parser.parse_args().out
    for folder, extension, write in (("landxml", "xml", write_landxml), ("ifc", "ifc", write_ifc)):
        (out / folder).mkdir(parents=True, exist_ok=True)
        write(out / folder / f"{FILE_STEM}.{extension}")


if __name__ == "__main__":
    main()
