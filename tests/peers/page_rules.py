"""An estimator's own rules: made on one real model, and taken to another as a library."""

from pathlib import Path

from playwright.sync_api import Page, expect

from page import (
    add_models,
    button,
    choose_document,
    choose_files,
    go,
    picture,
    press,
    saved,
    settle,
)

NORMS = Path(__file__).parent.parent / "norms.xml"


def take_norms(page: Page) -> None:
    go(page, "Нормы")
    choose_files(button(page.locator("#table-norms"), "Загрузить"), NORMS)
    expect(page.locator("#table-norms")).to_contain_text("В проекте: загруженный файл")
    settle(page)


def split_by(page: Page, handle: str) -> None:
    own = page.locator(".handles details", has=page.locator("summary", has_text=handle)).first
    own.locator("summary").click()
    button(own, "Разделить по этому").click()
    settle(page)


def add_norm(page: Page, code: str) -> None:
    page.get_by_label("Найти норму").fill(code)
    settle(page)
    press(page, "Добавить")
    settle(page)


def add_pit(page: Page) -> None:
    press(page, "Котлован")
    page.get_by_label("Откос, м").fill("0,67")
    picture(page, "pit")
    press(page, "Добавить в ведомость")
    expect(page.locator("main")).to_contain_text("Разработка грунта в котловане")


def own_rules(page: Page, home: Path, shared: Path) -> None:
    add_models(page, shared / "corpus/residential/institute_archicad20.ifczip")
    take_norms(page)
    go(page, "Работы")
    rows = page.locator("tr.pressable")
    rows.filter(has_text="Кладка наружных стен").first.click()
    page.get_by_label("Все строки «Кладка наружных стен»").check()
    settle(page)
    expect(page.locator("aside [role=status]")).to_contain_text("Всего: 290,115 м3")
    split_by(page, "Этаж")
    page.get_by_label("Своё условие").fill("Толщина >= 250")
    page.get_by_label("Набор").fill("Кладка")
    settle(page)
    split_by(page, "ArchiCADProperties.Baustoff")
    add_norm(page, "08-99-002-01")
    add_norm(page, "15-99-001-01")
    press(page, "Показать в модели")
    picture(page, "rule")
    press(page, "Сохранить и добавить работу")
    expect(page.locator("aside h2")).to_have_text("Ещё работа на тех же элементах")
    page.get_by_label("Наименование").fill("Армирование кладки сеткой")
    page.get_by_label("Единица").select_option("м2")
    settle(page)
    press(page, "Сохранить")
    expect(page.locator("main")).to_contain_text("Правил подошло: 2. Ни к чему не подошло: 0")
    expect(rows.filter(has_text="Армирование кладки сеткой, этаж Keller")).not_to_have_count(0)
    picture(page, "rules")
    add_pit(page)
    library = home / "Библиотека работ.csv"
    library.write_bytes(saved(page, "Сохранить библиотеку").read_bytes())

    page.locator(".brand").click()
    add_models(page, shared / "corpus/ru/renga55_house.ifc")
    take_norms(page)
    go(page, "Работы")
    choose_files(button(page, "Загрузить библиотеку"), library)
    expect(page.locator("main")).to_contain_text("Откос = 0,67")
    expect(page.locator("main")).to_contain_text("Правил подошло: 3. Ни к чему не подошло: 0")
    settle(page)
    go(page, "Нормы")
    records = [
        it.split("#") for it in saved(page, "АРПС").read_bytes().decode("cp866").splitlines()
    ]
    masonry = sum(float(it[26]) for it in records if it[0] == "20" and "08-99-002-01" in it[2])
    plaster = sum(float(it[26]) for it in records if it[0] == "20" and "15-99-001-01" in it[2])
    assert abs(masonry - 111.183) < 0.005, masonry
    assert abs(100 * plaster * 0.4 / masonry - 1) < 0.03, plaster
    assert "Армирование кладки сеткой".encode("cp1251") in saved(page, "ГРАНД-Смета").read_bytes()
    choose_document(page, "boq")
    go(page, "Документ")
    with page.expect_download() as expertise:
        page.get_by_label("Другие форматы").select_option("gge")
    for line in ["Армирование кладки сеткой", "Разработка грунта в котловане"]:
        assert line in expertise.value.path().read_text("utf-8")
