"""From a survey to the keys, as a developer and an operator with no model go about it."""

from pathlib import Path

from page_changes import ROOT, told, write
from playwright.sync_api import Page, expect

from page import (
    add_models,
    choose_document,
    drop,
    go,
    headline,
    picture,
    press,
    saved,
    settle,
)

SURVEY = "Подъезд;Этаж;Номер помещения;Назначение;Площадь\n1;1;1;Квартира;40\n1;1;2;;50\n"


def operator(page: Page, folder: Path, _: Path) -> None:
    add_models(page, write(folder, "обмер.csv", SURVEY))
    go(page, "Планы")
    page.locator(".rooms li", has_text="50,00").first.click()
    page.get_by_placeholder("Номер").first.fill("2")
    press(page, "В новую квартиру")
    go(page, "Обзор")
    expect(headline(page, "Количество квартир")).to_contain_text("2 шт.")

    choose_document(page, "passport")
    needs = page.get_by_role("region", name="Файлы для загрузки")
    needs.locator("summary").first.click()
    picture(page, "needs")
    expect(page.locator("main")).not_to_contain_text("Исправьте модель")
    needs.locator("li", has_text="ОКТМО").first.get_by_role("link").click()
    settle(page)
    expect(page.get_by_label("ОКТМО").first).to_be_focused()


def settlements(page: Page, folder: Path, _: Path) -> None:
    add_models(page, *sorted((ROOT / "samples/house").glob("*.ifc")))
    for name, title in [("premises", "обмер"), ("contracts", "Договоры"), ("equipment", "Оборуд")]:
        text = (ROOT / f"samples/handover/{name}.csv").read_text("utf-8")
        drop(page.locator("h1"), write(folder, f"файл {len(text)}.csv", text))
        expect(page.get_by_role("dialog").get_by_label(title).first).to_be_checked()
        press(page, "Принять")
        told(page, f"файл {len(text)}.csv")
    choose_document(page, "settlements")
    picture(page, "settlements")
    go(page, "Документ")
    expect(page.locator("main")).to_contain_text("возврат")
    press(page, "Листы")
    picture(page, "statement")
    assert saved(page, "PDF этого листа").read_bytes().startswith(b"%PDF")
    go(page, "Таблицы")
    for name in ["contracts", "equipment", "capital_repairs"]:
        with page.expect_download():
            page.locator(f"#table-{name}").get_by_role("button", name="Бланк").click()
        settle(page)


STORIES = [operator, settlements]
