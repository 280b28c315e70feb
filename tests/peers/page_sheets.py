"""An apartment's sheet and the check of layouts, as a developer gets them."""

from pathlib import Path

from playwright.sync_api import Page, expect

from page import add_models, choose_document, go, picture, press, saved, settle


def sheets_and_a_brief(page: Page, _: Path, shared: Path) -> None:
    add_models(page, shared / "corpus/ru/renga22_house.ifc")
    go(page, "Планы")
    expect(page.locator(".stage path.cut")).to_have_count(1)
    expect(page.locator(".stage figcaption")).to_contain_text("Двери")
    picture(page, "drawn-floor")
    choose_document(page, "plans")
    go(page, "Документ")
    page.get_by_label("Лист", exact=True).select_option(label="Квартира б/н 1, уровень 2 из 2")
    expect(page.locator(".stage")).to_contain_text("41,31")
    picture(page, "sheet")
    assert saved(page, "PDF этого листа").read_bytes().startswith(b"%PDF")

    choose_document(page, "layout")
    go(page, "Сведения")
    field = page.get_by_label("Четыре комнаты и больше: общая приведённая площадь до")
    field.fill("120")
    field.blur()
    settle(page)
    go(page, "Документ")
    expect(page.locator("main")).to_contain_text("средняя площадь больше задания")
    press(page, "Листы")
    expect(page.locator(".stage figcaption")).to_contain_text("Отступление по площади квартиры")
    picture(page, "findings")
