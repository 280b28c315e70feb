"""Make a large STEP file for benchmarks by repeating the records of a smaller one."""

import argparse
import re
import zipfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path

GUID_DIGITS = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
MAX_COPIES = len(GUID_DIGITS) ** 2

# Strings and comments are matched whole, so that a "#1" inside them is left alone.
TOKEN = re.compile(rb"'[^']*(?:''[^']*)*'|/\*.*?\*/|#(\d+)", re.DOTALL)
# A GlobalId comes first in its record and is followed by the owner history.
GUID = re.compile(rb"(=\s*\w+\s*\(\s*'[0-3])([\w$]{2})(?=[\w$]{19}'\s*,\s*[#$])")
NAMED_FIRST = re.compile(rb"=\s*IFC(PROPERTY\w+VALUE|QUANTITY|MATERIAL|COMPLEX)")
DATA_START = re.compile(rb"ENDSEC\s*;\s*DATA\s*;")


def read_step(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if name.lower().endswith(".ifc"):
                return archive.read(name)
    raise SystemExit(f"{path}: the archive holds no .ifc file")


def renew_guids(records: bytes, copy: int) -> bytes:
    """Shift two digits of each GlobalId by the number of the copy."""

    def shift(match: re.Match[bytes]) -> bytes:
        if NAMED_FIRST.match(match[1]):
            return match[0]
        high, low = map(GUID_DIGITS.index, match[2])
        high, low = divmod((high * 64 + low + copy) % MAX_COPIES, 64)
        return match[1] + bytes((GUID_DIGITS[high], GUID_DIGITS[low]))

    return GUID.sub(shift, records)


def copies(records: bytes) -> Iterator[bytes]:
    """Yield the records again and again, each time with new ids and GlobalIds."""
    ids: list[int] = []

    def blank(match: re.Match[bytes]) -> bytes:
        if match[1] is None:
            return match[0]
        ids.append(int(match[1]))
        return b"#%d"

    template = TOKEN.sub(blank, records.replace(b"%", b"%%"))
    last_id = max(ids)
    for copy in range(MAX_COPIES):
        offset = copy * last_id
        yield renew_guids(template % tuple([old + offset for old in ids]), copy)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="an .ifc or .ifczip file")
    parser.add_argument("target", type=Path)
    extent = parser.add_mutually_exclusive_group(required=True)
    extent.add_argument("--times", type=int, help="how many copies to write")
    extent.add_argument("--megabytes", type=float, help="stop on reaching this size")
    args = parser.parse_args()
    if (args.times or args.megabytes or 0) <= 0:
        parser.error("--times and --megabytes must be positive")

    step = read_step(args.source)
    start, end = DATA_START.search(step), step.rfind(b"ENDSEC")
    if start is None or end < start.end():
        raise SystemExit(f"{args.source}: no complete DATA section")

    with args.target.open("wb") as target:
        target.write(step[: start.end()])
        for written, records in zip(count(1), copies(step[start.end() : end])):
            target.write(records)
            megabytes = target.tell() / 1e6
            if written == args.times or (args.megabytes and megabytes >= args.megabytes):
                break
        target.write(step[end:])
    print(f"{args.target}: {written} copies, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
