"""Makes the pictures of docs/manual from the built-in sample.

Usage: manual_pictures.py BINARY
"""

import sys
import tempfile
from pathlib import Path

from browse_tables import open_table
from playwright.sync_api import Page, expect

from page import choose_document, go, press, served, settle

MANUAL = Path(__file__).parents[2] / "docs" / "manual"


def shoot(page: Page, name: str, height: int = 768) -> None:
    """With no passing message over the screen."""
    settle(page)
    page.locator("#notices").evaluate("it => it.replaceChildren()")
    page.mouse.move(0, 767)
    page.wait_for_timeout(500)

    page.screenshot(
        path=MANUAL / f"{name}.png", clip={"x": 0, "y": 0, "width": 1366, "height": height}
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, served(sys.argv[1], Path(folder)) as page:
        press(page, "Открыть пример")
        expect(page.locator(".cards b").first).to_be_visible()
        go(page, "Планы")
        page.get_by_label("Этаж", exact=True).select_option(index=2)
        settle(page)
        page.locator(".rooms li", has_text="Кухня").first.click()
        shoot(page, "page")

        choose_document(page, "boq")
        go(page, "Документ")
        page.get_by_label("Найти в таблице").fill("наружных стен")
        settle(page)
        page.locator("tr.pressable").first.click()
        expect(page.locator("canvas[data-drawn]")).to_be_visible()
        shoot(page, "bill")

        go(page, "Проверка")
        expect(page.get_by_label("Найти в замечаниях")).to_be_visible()
        shoot(page, "check", 480)

        row = open_table(page, "room_kinds").first
        row.get_by_label("наименование", exact=True).fill("лоджия")
        page.keyboard.press("Tab")
        row.get_by_label("вид", exact=True).select_option("балкон")
        row.get_by_text("Важнее встроенных").click()
        shoot(page, "table", 480)


if __name__ == "__main__":
    main()
