"""Fills the shared forms, has LibreOffice work them out, and compares the values with the ТЭП.

recalculate_forms.py BINARY SHARED
"""

import json
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

SAMPLE = Path(__file__).parents[2] / "samples/house"


class Form:
    def __init__(self, folder: Path, name: str, flats: list[dict[str, Any]]) -> None:
        self.book = load_workbook(folder / f"worked/{name}.xlsx", data_only=True)
        self.parts = zipfile.ZipFile(folder / f"{name}.xlsx")
        self.flats, self.count = flats, len(flats)
        self.areas = [it["area"] for it in flats]

    def column(self, letter: str, top: int, count: int = 0, sheet: str = "Лист1") -> list[Any]:
        return [self.book[sheet][f"{letter}{top + at}"].value for at in range(count or self.count)]

    def part(self, name: str) -> str:
        return self.parts.read(f"xl/{name}.xml").decode()


def same(found: list[Any], expected: list[Any]) -> None:
    plain = [
        [round(it, 6) if isinstance(it, float) else it for it in own] for own in (found, expected)
    ]
    assert plain[0] == plain[1], plain


def one_cell(form: Form) -> None:
    total, rooms = sum(form.areas), [it["rooms"] for it in form.flats]
    of_two = sum(it["area"] for it in form.flats if it["rooms"] == 2)
    product = sum(it["area"] * it["rooms"] for it in form.flats)
    same(form.column("C", 2), [it / total for it in form.areas])
    same(
        form.column("B", form.count + 3, 9),
        [total, of_two, rooms.count(2), product, total, total + sum(rooms), of_two, of_two, total],
    )


def numbering(form: Form) -> None:
    for letter in "ABCF":
        same(form.column(letter, 2), list(range(1, form.count + 1)))
    storeys = [it["storey"] for it in form.flats]
    same([it for it in form.column("E", 2) if it], [it for it, _ in groupby(storeys)])


def two_sheets(form: Form) -> None:
    same(form.column("B", 2, sheet="Цена"), [it * 100000 for it in form.areas])


def shared_formula(form: Form) -> None:
    found = form.column("E", 1, 1) + form.column("F", 1, 1)
    same(found, [sum(form.areas), sum(it["living_area"] for it in form.flats)])


def two_row_record(form: Form) -> None:
    same(form.column("B", 2, 2 * form.count + 1)[::2], [*form.areas, sum(form.areas)])
    assert len(form.book["Лист1"].merged_cells.ranges) == 2 * form.count


def table_stale(form: Form) -> None:
    found = [form.book["Свод"][it].value for it in ("B1", "C1")]
    same(found, [sum(form.areas), form.count])
    same(form.column("D", 2), [it["area"] + it["living_area"] for it in form.flats])
    assert "<v>" not in form.part("worksheets/sheet1").split("<f>", 1)[1]
    assert ">SUM(B2:C2)<" in form.part("tables/table1")


def table_header(form: Form) -> None:
    [header] = form.column("B", 1, 1)
    assert "{{" not in header
    assert f'name="{header}"' in form.part("tables/table1")


def conditional_format(form: Form) -> None:
    last, sheet = form.count + 1, form.part("worksheets/sheet1")
    for text in (f'"A2:C{last}"', "SUM($B2:$C2)", f'"D2:D{last}"', "D2&lt;=MAX(B2:C2)"):
        assert text in sheet, text


def sparkline(form: Form) -> None:
    found = re.findall(r"!(\S+?)</xm:f><xm:sqref>(\w+)<", form.part("worksheets/sheet1"))
    assert found == [(f"B{row}:C{row}", f"D{row}") for row in range(2, form.count + 2)]


def chartsheet(form: Form) -> None:
    for chart in ("chart1", "chart2"):
        assert f"$B$2:$B${form.count + 1}<" in form.part(f"charts/{chart}")


def pivot(form: Form) -> None:
    assert f'ref="A1:B{form.count + 1}"' in form.part("pivotCache/pivotCacheDefinition1")


def threaded(form: Form) -> None:
    for part in ("comments1", "threadedComments/threadedComment1"):
        assert f'ref="A{form.count + 3}"' in form.part(part)


def picture(form: Form) -> None:
    assert re.findall(r"<xdr:row>(\d+)", form.part("drawings/drawing1")) == ["0", "4"]
    assert f'location="Лист1!A{form.count + 5}"' in form.part("worksheets/sheet1")
    assert form.book["Лист1"][f"A{form.count + 5}"].comment


def rich(form: Form) -> None:
    first, second = form.column("A", 1, 2)
    assert re.fullmatch(r"Площадь: [\d\s]+,\d\d м2", first), first
    assert second.split() == ["Квартир:", str(form.count)], second
    assert "superscript" in form.part("worksheets/sheet1")


CHECKS: list[Callable[[Form], None]] = [
    one_cell,
    numbering,
    two_sheets,
    shared_formula,
    two_row_record,
    table_stale,
    table_header,
    conditional_format,
    sparkline,
    chartsheet,
    pivot,
    threaded,
    picture,
    rich,
]


def main(binary: str, shared: str) -> None:
    names = [check.__name__.replace("_", "-") for check in CHECKS]
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        forms = [f"--template={shared}/forms/{name}.xlsx" for name in names]
        run = [binary, "run", str(SAMPLE), "--documents=tep", "--formats=json", f"--out={folder}"]
        subprocess.run([*run, *forms], check=True)
        office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        files = [str(folder / f"{name}.xlsx") for name in names]
        convert = ["--convert-to", "xlsx", "--outdir", str(folder / "worked")]
        subprocess.run([*office, *convert, *files], check=True, stdout=subprocess.DEVNULL)
        tables = json.loads((folder / "tep.json").read_bytes())["tables"]
        flats = next(it["rows"] for it in tables if it["id"] == "apartments")
        for name, check in zip(names, CHECKS, strict=True):
            check(Form(folder, name, flats))
            print(f"{name} is right")


if __name__ == "__main__":
    main(*sys.argv[1:])
