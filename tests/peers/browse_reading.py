"""Sees how sheets were read and changes it, through visible controls: BINARY."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

from page import (
    add_models,
    button,
    choose_document,
    choose_files,
    go,
    headline,
    picture,
    press,
    served,
    settle,
)

ROOT = Path(__file__).parents[2]
SURVEY = """\
Этаж;Квартира;Площадь;Замер 2026;Примечание
1;1;30,5;31;
1;2;45;46;в т.ч. лоджия
2;3;50;51;
3;3;20;21;второй уровень
;Общий итог;145,5;149;
"""


def write(folder: Path, name: str, text: str) -> Path:
    (folder / name).write_text(text, "utf-8")
    return folder / name


def open_reading(page: Page) -> None:
    go(page, "Таблицы")
    page.get_by_role("link", name="Как прочитана").click()
    settle(page)


def row(page: Page, line: int) -> Locator:
    return page.locator("tbody tr").filter(has=page.get_by_label(f"Строка {line}", exact=True))


def choose(page: Page, label: str, meaning: str) -> None:
    page.get_by_label(label, exact=True).select_option(label=meaning)
    expect(page.locator("#notices")).to_contain_text("Чтение")
    settle(page)


def flats_are(page: Page, count: int, area: str) -> None:
    go(page, "Обзор")
    choose_document(page, "tep")
    expect(headline(page, "Количество квартир")).to_contain_text(f"{count} шт.")
    go(page, "Документ")
    expect(page.locator("main")).to_contain_text(area)


def survey(page: Page, folder: Path, binary: str) -> None:
    add_models(page, write(folder, "обмер.csv", SURVEY))
    flats_are(page, 4, "145,50")
    open_reading(page)
    expect(page.locator("main")).to_contain_text("Учтено строк: 4 · итогов: 1")
    expect(row(page, 5)).to_contain_text("номер 3 уже встречался")
    picture(page, "reading")

    choose(page, "Строка 5", "продолжение строки выше")
    expect(row(page, 5)).not_to_contain_text("уже встречался")
    choose(page, "Столбец Замер 2026", "площадь без летних помещений")
    expect(page.get_by_label("Столбец Площадь")).to_have_value("unread")
    choose(page, "Строка 2", "не читается")
    expect(row(page, 6)).to_contain_text("итог 149,00, а строки дают 118,00")
    picture(page, "reading-changed")
    press(page, "Отменить правку")
    expect(row(page, 6)).not_to_contain_text("строки дают")
    flats_are(page, 3, "149,00")

    [sheet] = (folder / "projects").glob("*/**/*.csv")
    command = [binary, "run", "--table", f"premises={sheet}", "--documents", "tep"]
    subprocess.run([*command, "--formats", "json", "--out", folder / "out"], check=True)
    fields = json.loads((folder / "out/tep.json").read_text("utf-8"))["fields"]
    assert {it["id"]: it["value"] for it in fields}["apartments_area"] == 149

    # The surveyor has changed the row that the user had explained.
    open_reading(page)
    sheet.write_text(SURVEY.replace("3;3;20;21", "3;4;20;21"), "utf-8")
    expect(page.locator("main")).to_contain_text("в файле этого больше нет: строка 5")
    press(page, "Забыть правку")
    expect(page.locator("main")).not_to_contain_text("больше нет")
    choose(page, "Столбец Замер 2026", "как определит программа")
    flats_are(page, 4, "145,50")
    assert not list((folder / "projects").glob("[!.]*/*.reading.toml"))


def table(page: Page, folder: Path) -> None:
    add_models(page, ROOT / "tests/released/1/model.ifc")
    go(page, "Таблицы")
    kinds = write(folder, "виды.csv", "Название;Вид\nЛоджия;балкон\nЛождия;балкон\nЗал;\n")
    choose_files(button(page.locator("#table-room_kinds"), "Загрузить"), kinds)
    settle(page)
    open_reading(page)
    page.get_by_label("Только строки с замечаниями").check()
    expect(page.locator("tbody tr")).to_contain_text(["не применена", "не заполнено"])
    picture(page, "reading-table")
    go(page, "Обзор")
    expect(page.locator("main")).to_contain_text("Строка «Лождия»")


def main() -> None:
    binary = sys.argv[1]
    with tempfile.TemporaryDirectory() as name, served(binary, Path(name, "projects")) as page:
        survey(page, Path(name), binary)
    with tempfile.TemporaryDirectory() as name, served(binary, Path(name, "projects")) as page:
        table(page, Path(name))


if __name__ == "__main__":
    main()
