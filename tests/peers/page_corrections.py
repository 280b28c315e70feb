"""Corrections on a plan, one after another and across a new export, as a user makes them."""

import re
from pathlib import Path

from playwright.sync_api import Page, expect

from page import add_models, button, go, headline, picture, press, settle

GUID = re.compile(r"(?<==IFCSPACE\(')[^']{22}")


def choose_room(page: Page, number: int) -> None:
    page.locator(".rooms li", has_text=re.compile(rf"^{number} ")).click()


def corrections_outlive_an_export(page: Page, folder: Path, shared: Path) -> None:
    model = shared / "blocks/unmarked/AR.ifc"
    add_models(page, model)
    go(page, "Планы")
    area = headline(page, "Общая площадь квартир").locator("b")
    expect(area).to_contain_text("800,84")
    press(page, "Пронумеровать")
    choose_room(page, 17)
    expect(page.get_by_label("Подъезд", exact=True)).to_have_value("1")
    expect(page.locator(".stage")).to_contain_text("кв. 1")
    page.get_by_label("Номер новой квартиры").fill("9")
    press(page, "В новую квартиру")
    expect(page.locator("#notices")).to_contain_text("уже занят")
    page.get_by_label("Вид помещения").select_option("common")
    expect(area).to_contain_text("786,35")

    text = model.read_text("utf-8")
    text = GUID.sub(lambda it: it[0][:1] + it[0][:0:-1], text)
    # Room 17 loses its body and gets another number, so that nothing tells it any more.
    lost = re.compile(r"(=IFCSPACE\('[^']*',[^,]*,)'17'((?:,[^,]*){3}),#\d+")
    text, count = lost.subn(r"\1'170'\2,$", text)
    assert count == 1
    (folder / "projects/AR/AR.ifc").write_text(text, "utf-8")
    fate = page.get_by_label("Судьба правок")
    expect(fate).to_contain_text("Не применены: 1.")
    expect(fate).to_contain_text("Помещение 17 «")
    go(page, "Обзор")
    expect(page.locator("main")).to_contain_text("Перенесены на новую выгрузку")
    picture(page, "carried-overview")
    page.get_by_role("link", name="Открыть планы").click()
    settle(page)
    expect(button(page, "Пронумеровать")).to_have_count(0)
    expect(button(page, "Назначить выбранному")).to_be_disabled()
    choose_room(page, 170)
    picture(page, "carried-floors")
    press(page, "Назначить выбранному")
    press(page, "Принять перенос")
    expect(fate).to_have_count(0)
    expect(headline(page, "Общая площадь квартир").locator("b")).to_contain_text("786,35")
    expect(headline(page, "Количество квартир")).to_contain_text("10 шт.")
