"""Settings, facts and the grids of tables on a real model, by mouse and by keyboard."""

import re
from pathlib import Path

from browse_tables import PASTE, open_table
from playwright.sync_api import Locator, Page, expect

from page import add_models, button, choose_document, go, picture, press

MODEL = "corpus/ru/renga55_house.ifc"
LATIN = re.compile(r"[a-z]{3}|\\")


def question(page: Page, title: str) -> Locator:
    return page.locator(".question", has=page.get_by_label(title)).first


def settings_in_words(page: Page, home: Path) -> None:
    go(page, "Настройки")
    expect(page.get_by_role("region", name="Объёмы работ")).to_contain_text("У стены записано")
    assert not LATIN.search(page.locator("main").inner_text().replace(".ifc", ""))
    picture(page, "settings")
    button(page.get_by_role("navigation", name="Группы настроек"), "Объёмы работ").press("Enter")
    expect(page.get_by_label("Какие объёмы и площади брать")).to_be_focused()
    page.keyboard.press("End")
    expect(page.locator("#notices")).to_contain_text("измеренные по геометрии")
    picture(page, "settings-quantities")

    place, pattern = page.get_by_label("стоит номер квартиры"), page.get_by_label("Регулярное")
    place.select_option(index=1)
    expect(question(page, "стоит номер квартиры")).to_contain_text("задано")
    expect(pattern).to_be_hidden()
    stored = next(home.glob("*/project.toml")).read_text("utf-8")
    assert 'quantities = "measured"' in stored and r"^(\d+)\." in stored, stored
    place.select_option(label="своё правило, для проектировщика…")
    pattern.fill(r"кв(\d+)")
    pattern.press("Tab")
    expect(page.locator("#notices")).to_contain_text(r"кв(\d+)")
    press(page, "Отменить правку")
    expect(pattern).to_be_hidden()
    press(page, "Отменить правку")
    expect(place).to_have_value("")


def facts_are_checked(page: Page, home: Path) -> None:
    file = next(home.glob("*/project.toml"))
    file.write_text('[building]\nenergy_class = "Z"\n', "utf-8")
    expect(page.locator("#notices")).to_contain_text("изменились вне этой вкладки")
    choose_document(page, "declaration")
    go(page, "Сведения")
    energy = question(page, "Класс энергетической")
    expect(energy).to_contain_text("«Z» не подходит")
    expect(energy.get_by_role("combobox")).to_have_value("Z")
    page.get_by_label("Сейсмостойкость").click()
    page.keyboard.type("99")
    expect(question(page, "Сейсмостойкость")).to_contain_text("от 0 до 10")
    picture(page, "facts-faults")
    page.keyboard.press("Control+A")
    page.keyboard.type("7")
    page.keyboard.press("Tab")
    expect(question(page, "Сейсмостойкость").locator("em")).to_have_text("задано")
    energy.get_by_role("combobox").select_option("B")
    expect(energy.locator("em")).to_have_text("задано")
    expect(energy).not_to_contain_text("Z")
    choose_document(page, "passport")
    go(page, "Сведения")
    page.get_by_label("Часовая зона: город").press("ArrowDown")
    expect(page.locator("#notices")).to_contain_text("Калининград")


def a_rule_of_works(page: Page) -> None:
    rows = open_table(page, "works")
    assert not re.search(r"Ifc|[a-z]_[a-z]|\|", page.locator("main").inner_text())
    rows.first.get_by_label("роль", exact=True).select_option(label="Окно")
    rows.first.get_by_label("наименование", exact=True).fill("Окна по моему правилу")
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    expect(rows.first).to_contain_text(re.compile(r"Совпадений: [1-9]"))
    rows.first.get_by_text("Важнее встроенных").click()
    expect(rows.first.locator("details")).to_contain_text("Окно")
    picture(page, "grid-works")
    page.get_by_label("для проектировщика").press("Space")
    expect(page.locator(".built-in")).to_contain_text("Ifc")
    expect(rows.first.get_by_label("роль", exact=True)).to_have_value("window")


def a_typed_survey(page: Page) -> None:
    rows = open_table(page, "premises")
    cells = "Общая площадь\tНомер помещения\tВид помещения\n51,5\t1\tквартира\n-3\t2\tквартира\n"
    rows.first.get_by_label("подъезд").evaluate(PASTE, cells)
    expect(rows.nth(0)).to_contain_text("Совпадений")
    expect(rows.nth(1)).to_contain_text("нужно число от 0")
    picture(page, "grid-survey")
    button(rows.nth(1), "Убрать").press("Enter")
    expect(rows).to_have_count(2)
    rows = open_table(page, "premises")
    expect(rows.first.get_by_label("общая площадь")).to_have_value("51,5")
    button(rows.first, "Убрать").click()
    expect(page.locator(".typed-rows")).not_to_contain_text("Совпадений")


def forms_and_grids(page: Page, folder: Path, shared: Path) -> None:
    add_models(page, shared / MODEL)
    settings_in_words(page, folder / "projects")
    facts_are_checked(page, folder / "projects")
    a_rule_of_works(page)
    a_typed_survey(page)


STORIES = [forms_and_grids]
