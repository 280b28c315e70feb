"""Times the page in Chromium: first figures, a correction, a rule of the bill, and the 3D view.

Usage: PYTHONPATH=tests/peers python benches/serving.py BINARY APARTMENTS_FOLDER MODEL_FOR_3D
"""

import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, expect

from page import add_models, button, choose_files, go, headline, press, served, settle

# A browser that has just started is still busy, and shares the cores with the server.
BROWSER_START_MS = 3000
# By default Playwright draws a frame for each look, which with no graphics card takes a core.
POLL_MS = 20


def time_a_rule(page: Page, title: str) -> None:
    """From saving a new name of the first line until the list of lines shows it."""
    go(page, "Работы")
    for name in ["Первая работа", "Вторая работа"]:
        page.locator("tr.pressable").first.click()
        settle(page)
        page.get_by_label("Наименование").fill(name)
        settle(page)
        started = time.perf_counter()
        button(page, "Сохранить").click()
        shown = "it => document.querySelector('main table')?.textContent.includes(it)"
        page.wait_for_function(shown, arg=name, polling=POLL_MS)
        print(f"a rule {title}: {time.perf_counter() - started:.2f} s")
        settle(page)


def main() -> None:
    binary, apartments, model = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    with tempfile.TemporaryDirectory() as home, served(binary, Path(home)) as page:
        page.wait_for_timeout(BROWSER_START_MS)
        started = time.perf_counter()
        with page.expect_request(lambda it: "/api/examine" in it.url):
            choose_files(button(page, "Выбрать файлы"), *sorted(apartments.glob("*.ifc")))
        uploaded = time.perf_counter()
        page.wait_for_function("() => document.querySelector('.cards b')", polling=POLL_MS)
        print(f"the upload: {uploaded - started:.2f} s")
        print(f"first figures after it: {time.perf_counter() - uploaded:.2f} s")
        settle(page)
        go(page, "Планы")
        area = headline(page, "Общая площадь квартир").locator("b")
        page.locator(".rooms li", has_text="Кухня").first.click()
        for kind in ["loggia", "kitchen", "balcony"]:
            before, started = area.element_handle(), time.perf_counter()
            text = before.inner_text()
            page.get_by_label("Вид помещения").select_option(kind)
            page.wait_for_function("it => !it.isConnected", arg=before, polling=POLL_MS)
            print(f"a correction: {time.perf_counter() - started:.2f} s")
            expect(area).not_to_have_text(text)
            settle(page)
        time_a_rule(page, "on the apartments")

        page.locator(".brand").click()
        press(page, "Открыть пример")
        time_a_rule(page, "on the sample")

        page.locator(".brand").click()
        add_models(page, model)
        settle(page)
        started = time.perf_counter()
        page.locator("#side").get_by_role("link", name="Модель").click()
        page.locator("canvas[data-drawn]").wait_for()
        print(f"the 3D view: {time.perf_counter() - started:.2f} s")


if __name__ == "__main__":
    main()
