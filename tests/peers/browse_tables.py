"""Edits tables in place on a real model, by mouse and by keyboard: BINARY SHARED."""

import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

from page import add_models, button, choose_files, go, picture, press, saved, served, settle

PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def open_table(page: Page, name: str) -> Locator:
    go(page, "Таблицы")
    page.locator(f"#table-{name}").get_by_role("link", name="Открыть").click()
    settle(page)
    return page.locator(".typed-rows tbody tr")


def by_keyboard(page: Page) -> None:
    rows = open_table(page, "room_kinds")
    rows.first.get_by_label("наименование", exact=True).focus()
    page.keyboard.type("комната")
    page.keyboard.press("Tab")
    expect(rows.first).to_contain_text("заполните эту ячейку")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    expect(rows.first.get_by_label("вид", exact=True)).to_have_value("кухня")
    expect(rows.first).to_contain_text("Совпадений: 4")
    expect(rows.first.get_by_label("вид", exact=True)).to_be_focused()
    expect(page.locator(".unsaved")).to_have_count(0)
    rows.first.get_by_text("Важнее встроенных").click()
    expect(rows.first).to_contain_text("жилая")
    picture(page, "table-editor")
    rows.first.get_by_label("наименование: как сравнивать").select_option("равно")
    expect(rows.first).to_contain_text("Совпадений: 1")
    press(page, "Отменить правку")
    expect(rows.first).to_contain_text("Совпадений: 4")
    button(rows.first, "Убрать").click()
    expect(page.locator(".typed-rows")).not_to_contain_text("Совпадений")


def from_excel(page: Page, folder: Path) -> None:
    rows = open_table(page, "manual_works")
    cells = "Наименование\tЕд. изм.\tКоличество\r\nВывоз мусора\tт\t12,5\r\nОхрана\tшт\tмного\r\n"
    rows.first.get_by_label("наименование", exact=True).evaluate(PASTE, cells)
    expect(rows.nth(0)).to_contain_text("Сохранена")
    expect(rows.nth(1)).to_contain_text("Не сохранена")
    picture(page, "table-fault")
    rows.nth(1).get_by_label("количество", exact=True).fill("3")
    page.keyboard.press("Tab")
    expect(rows.nth(1).locator(".effect")).to_have_text("Сохранена")

    book = folder / "Работы.xlsx"
    book.write_bytes(saved(page, "Скачать").read_bytes())
    go(page, "Таблицы")
    entry = page.locator("#table-manual_works")
    button(entry, "Убрать").click()
    expect(entry).not_to_contain_text("В проекте")
    choose_files(button(entry, "Загрузить"), book)
    expect(entry).to_contain_text("книга Excel")
    rows = open_table(page, "manual_works")
    expect(rows.first).to_contain_text("Вывоз мусора")
    press(page, "Править здесь")
    press(page, "Перенести")
    expect(rows.nth(1).get_by_label("количество", exact=True)).to_have_value("3")
    expect(rows).to_have_count(3)


def main() -> None:
    binary, shared = sys.argv[1:]
    with tempfile.TemporaryDirectory() as name, served(binary, Path(name, "projects")) as page:
        add_models(page, Path(shared, "corpus/ru/renga55_house.ifc"))
        by_keyboard(page)
        from_excel(page, Path(name))


if __name__ == "__main__":
    main()
