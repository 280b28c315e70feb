"""Goes through the page in Chromium as a developer, an estimator and an operator.

Usage: browse_page.py BINARY SHARED_FOLDER [STORY...]
"""

import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import page_changes
import page_check
import page_corrections
import page_forms
import page_handover
import page_viewer
import page_words
from page_prices import prices_beside_lines
from page_rules import own_rules
from page_sheets import sheets_and_a_brief
from playwright.sync_api import Page, expect

from page import (
    add_models,
    button,
    choose_document,
    choose_files,
    go,
    headline,
    picture,
    press,
    saved,
    served,
    settle,
)

SAMPLES = Path(__file__).parents[2] / "samples"


def saved_json(page: Page) -> bytes:
    with page.expect_download() as download:
        page.get_by_label("Другие форматы").select_option("json")
    return download.value.path().read_bytes()


def developer(page: Page, binary: str, home: Path, shared: Path) -> None:
    picture(page, "home")
    add_models(page, shared / "blocks/unmarked/AR.ifc")
    apartments = headline(page, "Количество квартир")
    expect(apartments).to_contain_text("10 шт.")
    expect(apartments).to_contain_text("оценка")
    picture(page, "overview")

    page.get_by_role("link", name="Исправить на плане").first.click()
    area = headline(page, "Общая площадь квартир").locator("b")
    before = area.inner_text()
    page.locator(".rooms li", has_text="Спальня").first.click()
    picture(page, "floors")
    page.get_by_label("Вид помещения").select_option("loggia")
    expect(area).not_to_have_text(before)
    press(page, "Отменить правку")
    expect(area).to_have_text(before)
    assert not (home / "AR/plan_corrections.csv").exists()
    page.get_by_label("Номер новой квартиры").fill("99")
    press(page, "В новую квартиру")
    expect(apartments).to_contain_text("11 шт.")
    press(page, "Отменить правку")
    expect(apartments).to_contain_text("10 шт.")
    press(page, "Подтвердить квартиры")
    expect(apartments).not_to_contain_text("оценка")
    press(page, "Пронумеровать")
    expect(page.get_by_role("button", name="Пронумеровать")).to_have_count(0)

    file = home / "AR/project.toml"
    file.write_text("# моя заметка\n" + file.read_text("utf-8"), "utf-8")
    expect(page.locator("#notices")).to_contain_text("вне этой вкладки")
    choose_document(page, "declaration")
    go(page, "Сведения")
    question = page.locator('[data-figure="tep.building_area"]')
    question.locator("input").fill("много")
    expect(question.locator(".wrong")).to_contain_text("много")
    question.locator("input").fill("1250,5")
    question.locator("input").press("Tab")
    expect(question).to_contain_text("задано")
    assert file.read_text("utf-8").startswith("# моя заметка")
    picture(page, "facts")

    go(page, "Документ")
    declaration = saved_json(page)
    assert b"1250.5" in declaration
    assert "не подтверждены" not in declaration.decode() and "б/н" not in declaration.decode()
    assert saved(page, "PDF").read_bytes().startswith(b"%PDF")
    folder, out = str(home / "AR"), home.parent / "out"
    options = ["--documents", "declaration", "--formats", "json", "--out", str(out)]
    subprocess.run([binary, "run", folder, "--project", folder, *options], check=True)
    assert json.loads((out / "declaration.json").read_bytes()) == json.loads(declaration)


def estimator(page: Page, home: Path) -> None:
    page.locator(".brand").click()
    broken = home.parent / "битая.ifc"
    broken.write_text("не модель", "utf-8")
    add_models(page, SAMPLES / "house/K01_KR.ifc", broken)
    expect(page.locator("#notices")).to_contain_text("битая.ifc")
    press(page, "Закрыть")
    assert [it.name for it in (home / "K01_KR").glob("*.ifc")] == ["K01_KR.ifc"]

    choose_document(page, "boq")
    go(page, "Документ")
    page.get_by_label("Найти в таблице").fill("бетонной подготовки")
    settle(page)
    page.locator("tr.pressable").first.click()
    expect(page.locator(".caption")).to_contain_text("элементов")
    page.locator("canvas[data-drawn]").click()
    expect(page.locator(".card")).to_contain_text("Объём нетто, м³")
    picture(page, "bill")
    press(page, "План")
    expect(page.locator('path[fill="#ff8a1f"]').first).to_be_attached()
    page.get_by_label("Раскраска").select_option("marks")
    expect(page.get_by_label("Легенда")).to_contain_text("Ни в одной строке")

    go(page, "Таблицы")
    with page.expect_download() as blank:
        page.locator("#table-prices").get_by_role("button", name="Бланк").click()
    assert zipfile.is_zipfile(blank.value.path())
    choose_files(button(page.locator("#table-prices"), "Загрузить"), SAMPLES / "prices.csv")
    expect(page.locator("#table-prices")).to_contain_text("В проекте: ваши строки")
    picture(page, "tables")
    assert {"Ведомость объёмов работ.xlsx", "Сметный расчёт.pdf"} <= set(
        zipfile.ZipFile(saved(page, "Скачать все")).namelist()
    )


def hand_over(page: Page, shared: Path) -> None:
    """From a block with no codes and no finishes to an АРПС file with the right quantities."""
    block = shared / "blocks/unmarked"
    answers = json.loads((block / "expected.json").read_text("utf-8"))
    page.locator(".brand").click()
    page.get_by_role("link", name="AR", exact=False).first.click()
    go(page, "Отделка")
    for rooms, works in [("Лоджия", "нет"), ("Балкон", "нет"), ("Все помещения", "Штукатурка")]:
        page.get_by_label(f"{rooms}: Стены").fill(works)
        page.keyboard.press("Tab")
    expect(page.locator("main")).to_contain_text("Отделка стен: Штукатурка")
    picture(page, "finishes")
    go(page, "Нормы")
    choose_files(
        button(page.locator("#table-norms"), "Загрузить"), SAMPLES.parent / "tests/norms.xml"
    )
    expect(page.locator("#table-norms")).to_contain_text("В проекте: загруженный файл")
    settle(page)
    picture(page, "norms")
    page.get_by_label("Только без нормы").check()
    for work, search in [
        ("Бетонирование плит", ""),
        ("Бетонирование", "стен"),
        ("Газобетонный", ""),
        ("Штукатурка", "15-99-001"),
    ]:
        settle(page)
        lines = page.locator("tr.pressable", has_text=work)
        while count := lines.count():
            lines.first.click()
            page.get_by_label("Найти норму").fill(search)
            settle(page)
            press(page, "Взять")
            expect(lines).to_have_count(count - 1)

    totals: dict[str, float] = {}
    for record in saved(page, "АРПС").read_bytes().decode("cp866").splitlines():
        fields = record.split("#")
        if fields[0] == "20" and fields[2]:
            size = 100 if fields[3].startswith("100 ") else 1
            totals[fields[2][:6]] = totals.get(fields[2][:6], 0) + size * float(fields[26])
    volumes = answers["material_volumes"]
    walls = sum(room.get("wall_area", 0) for room in answers["rooms"])
    assert abs(totals["ГЭСН06"] - volumes["Железобетон B25"]) < 0.005, totals
    assert abs(totals["ГЭСН08"] - volumes["Газобетонный блок D500"]) < 0.005, totals
    assert abs(totals["ГЭСН15"] - walls) < 0.2, totals

    page.locator(".brand").click()
    page.get_by_role("link", name="K01_KR").first.click()
    go(page, "Нормы")
    page.get_by_label("Взять нормы, их выбор").select_option(label="AR")
    expect(page.locator("#table-norms")).to_contain_text("В проекте: загруженный файл")


def operator(page: Page) -> None:
    page.locator(".brand").click()
    press(page, "Открыть пример")
    choose_document(page, "passport")
    assert zipfile.is_zipfile(saved(page, "XLSX"))
    go(page, "Модель")
    picture(page, "model")
    go(page, "Проверка")
    assert json.loads(saved_json(page))["tables"]
    picture(page, "check")
    go(page, "Сравнение")
    choose_files(button(page, "Выбрать файлы"), SAMPLES / "house/K01_AR.ifc")
    expect(page.locator("main")).to_contain_text("Прежняя версия: K01_AR.ifc")
    assert "K01_AR.ifc (прежняя" in saved_json(page).decode()
    picture(page, "compare")


def surveyor(page: Page, home: Path, shared: Path) -> None:
    """A project with no model, and a workbook of the user's."""
    page.locator(".brand").click()
    add_models(page, shared / "reference/samples/egrn-kvoks-apartment-building.xml")
    expect(headline(page, "Количество квартир")).to_contain_text("169")
    picture(page, "survey")
    go(page, "Планы")
    page.locator(".rooms li", has_text="Помещение").first.click()
    page.get_by_label("Вид помещения").select_option("storeroom")
    expect(page.get_by_role("button", name="Отменить правку")).to_be_enabled()
    picture(page, "survey-floors")

    go(page, "Таблицы")
    with page.expect_download() as blank:
        page.locator("#table-premises").get_by_role("button", name="Бланк").click()
    form = home.parent / "форма.xlsx"
    with zipfile.ZipFile(blank.value.path()) as source, zipfile.ZipFile(form, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace("этаж".encode(), b"{{tep.storerooms}}"))
    go(page, "Шаблоны")
    page.get_by_label("Показать метки").check()
    expect(page.locator("main")).to_contain_text("{{ tep.living_area }}")
    choose_files(button(page, "Загрузить книгу"), form)
    filled = zipfile.ZipFile(saved(page, "Скачать заполненным"))
    assert b'r="B1" s="1"><v>1</v>' in filled.read("xl/worksheets/sheet1.xml")
    picture(page, "templates")


def first_day(page: Page, own: Path, shared: Path) -> None:
    """Four kinds of user, one after another in one folder of projects."""
    home = own / "projects"
    developer(page, sys.argv[1], home, shared)
    estimator(page, home)
    hand_over(page, shared)
    operator(page)
    surveyor(page, home, shared)


STORIES = [
    first_day,
    *page_changes.STORIES,
    *page_check.STORIES,
    *page_corrections.STORIES,
    *page_forms.STORIES,
    *page_handover.STORIES,
    *page_words.STORIES,
    *page_viewer.STORIES,
    sheets_and_a_brief,
    prices_beside_lines,
    own_rules,
]


def main() -> None:
    binary, shared, *chosen = sys.argv[1:]
    stories = {story.__name__: story for story in STORIES}
    with tempfile.TemporaryDirectory() as folder:
        for name in chosen or stories:
            own = Path(folder) / name
            with served(binary, own / "projects") as page:
                stories[name](page, own, Path(shared))


if __name__ == "__main__":
    main()
