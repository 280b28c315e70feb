"""Show that input past each limit, and each kind of cycle, is refused quickly in little memory.

On Linux the command runs under a cap on its data segment. Elsewhere its peak is only compared.
"""

import argparse
import io
import math
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from timing import run_once

DEEP = 100_000
CAP_MEGABYTES = 256
ROOT = "'0000000000000000000000',$,$,$"
AXES = "#2=IFCCARTESIANPOINT((0.,0.,0.));#3=IFCAXIS2PLACEMENT3D(#2,$,$);"
BODY = (
    "#4=IFCBLOCK(#3,1.,1.,1.);#5=IFCSHAPEREPRESENTATION($,'Body','CSG',(#4));"
    f"#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#5));#1=IFCWALL({ROOT},$,#10,#6,$,$);"
)


def step(records: str) -> bytes:
    header = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;"
    return f"{header}{records}ENDSEC;END-ISO-10303-21;".encode()


def chain(record: str, length: int) -> str:
    """Records from #10 on, each of which refers to the next, and the last to the first."""
    ids = range(10, 10 + length)
    return "".join(f"#{own}={record.format(next=ids[(own - 9) % length])};\n" for own in ids)


def with_property(records: str) -> bytes:
    holder = f"#1=IFCWALL({ROOT},$,$,$,$,$);#2=IFCPROPERTYSET({ROOT},(#10));"
    return step(f"{holder}#3=IFCRELDEFINESBYPROPERTIES({ROOT},(#1),#2);{records}")


def aggregates(length: int) -> bytes:
    wholes = (f"#{own}=IFCELEMENTASSEMBLY({ROOT},$,$,$,$,$,$);\n" for own in range(1, length + 1))
    links = (
        f"#{own + length}=IFCRELAGGREGATES({ROOT},#{own},(#{own % length + 1}));\n"
        for own in range(1, length + 1)
    )
    return step("".join([*wholes, *links]))


def units(length: int) -> bytes:
    project = f"#1=IFCPROJECT({ROOT},$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#10));"
    pairs = (
        f"#{own}=IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'a',#{own + 1});"
        f"#{own + 1}=IFCMEASUREWITHUNIT(IFCREAL(2.),#{(own - 8) % (2 * length) + 10});\n"
        for own in range(10, 10 + 2 * length, 2)
    )
    return step(project + "".join(pairs))


def doubling_property(levels: int) -> bytes:
    level = "#{0}=IFCCOMPLEXPROPERTY('a',$,'a',(#{1},#{1}));"
    records = "".join(level.format(own, own + 1) for own in range(10, 10 + levels))
    return with_property(f"{records}#{10 + levels}=IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(1.),$);")


def archive(names: list[str], piece: bytes, pieces: int = 1) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as files:
        for name in names:
            with files.open(name, "w") as member:
                for _ in range(pieces):
                    member.write(piece)
    return packed.getvalue()


def tangled_body(rods: int) -> bytes:
    """A wall of rods through one point, whose union cannot be worked out in time."""
    ids = range(20, 20 + 4 * rods, 4)
    records = (
        f"#{own}=IFCDIRECTION(({math.cos(own):.6f},{math.sin(own):.6f},{own % 7 / 7:.6f}));"
        f"#{own + 1}=IFCAXIS2PLACEMENT3D(#2,#{own},$);"
        f"#{own + 2}=IFCRIGHTCIRCULARCYLINDER(#{own + 1},9.,1.);\n"
        for own in ids
    )
    body = BODY.replace("(#4)", f"({','.join(f'#{own + 2}' for own in ids)})")
    return step(f"{AXES}{body}#10=IFCLOCALPLACEMENT($,#3);{''.join(records)}")


def cases() -> Iterator[tuple[str, bytes, str]]:
    """Each input's name, its content, and words of the refusal that it must get."""
    yield "brackets", step(f"#1=IFCWALL({'(' * DEEP}{')' * DEEP});"), "вложен"
    for name, length in [("cycle", 2), ("chain", DEEP)]:
        placements = chain("IFCLOCALPLACEMENT(#{next},#3)", length)
        properties = chain("IFCCOMPLEXPROPERTY('a',$,'a',(#{next}))", length)
        yield f"{name} of placements", step(AXES + BODY + placements), "на себя"
        yield f"{name} of aggregates", aggregates(length), "сам в себя"
        yield f"{name} of units", units(length), "саму себя"
        yield f"{name} of complex properties", with_property(properties), "само себя"
    yield "complex property of 2^60 members", doubling_property(60), "100000"
    yield "XML nesting", f"<LandXML>{'<a>' * DEEP}{'</a>' * DEEP}</LandXML>".encode(), "256"
    yield "XML entities", b'<!DOCTYPE LandXML [<!ENTITY a "a">]><LandXML>&a;</LandXML>', "DOCTYPE"
    yield "unpacked size", archive([f"{n}.ifc" for n in range(140)], b" " * 2**20, 15), "2 ГБ"
    yield "compression ratio", archive(["a.ifc"], b" " * 2**20, 500), "500 раз"
    yield "members", archive([f"{n}.ifc" for n in range(10_001)], b" "), "10000"
    nested = step("#1=IFCWALL();")
    for _ in range(4):
        nested = archive(["a.zip"], nested)
    yield "archives within archives", nested, "3 уровней"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    args = parser.parse_args()
    cap = ["prlimit", f"--data={CAP_MEGABYTES * 10**6}"] if sys.platform == "linux" else []
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model.ifc")
        for name, content, words in cases():
            model.write_bytes(content)
            command = [*cap, args.binary.resolve(), "tables", model, "--measure", "all"]
            cost = run_once(command, accepted=(2,), words=words)
            print(f"{name:34}{cost}", flush=True)
            if cost.megabytes > CAP_MEGABYTES:
                raise SystemExit(f"over {CAP_MEGABYTES} MB")
        model.write_bytes(tangled_body(300))
        query = [*cap, args.binary.resolve(), "query", model, "--sql", "SELECT code FROM problems"]
        print(f"{'time for one body':34}{run_once(query, (0,), 'measuring_timed_out')}")


if __name__ == "__main__":
    main()
