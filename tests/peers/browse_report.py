"""Opens a run's index.html in headless Chromium and uses it as a reader would.

Usage: browse_report.py BINARY [MODEL_FOLDER]
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

SAMPLE = Path(__file__).parents[2] / "samples" / "house"
HOSTILE = "<script>document.title=1</script>"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def write_report(binary: str, source: Path, folder: Path) -> Path:
    """Renames the kitchens, so that a model's text reaches tables and plans."""
    kitchen = "\\X2\\" + "Кухня".encode("utf-16-be").hex().upper() + "\\X0\\"
    for model in source.glob("*.ifc"):
        text = model.read_text("utf-8").replace(f"'{kitchen}'", f"'{kitchen} {HOSTILE}'")
        (folder / model.name).write_text(text, "utf-8")
    options = ["--documents", "tep,rooms", "--formats", "html", "--out", str(folder)]
    subprocess.run([binary, "run", str(folder), *options], check=True, capture_output=True)
    return folder / "index.html"


def use(page: Page, report: Path) -> None:
    problems: list[str] = []
    page.on("pageerror", lambda error: problems.append(error.message))
    page.on("request", lambda it: None if it.url.startswith("file:") else problems.append(it.url))
    started = time.perf_counter()

    def lap(step: str) -> None:
        nonlocal started
        print(f"{step}: {time.perf_counter() - started:.2f} s")
        started = time.perf_counter()

    page.goto(report.as_uri())
    lap("open")
    figure = page.locator("details.field", has_text="Жилая площадь квартир")
    figure.locator("summary").first.click()
    figure.get_by_text("Для проектировщика").click()
    expect(figure.locator("pre")).to_contain_text("IfcSpace")
    page.get_by_role("link", name="Экспликация").click()
    table = page.locator("#d1 .table", has_text="Источник площади")
    table.locator("tbody tr").first.wait_for()
    table.locator("button").wait_for(state="attached")
    lap("open a figure and the room schedule")
    table.locator("th", has_text="Площадь, м²").click()
    cells = table.locator("tbody td.n").all_inner_texts()
    areas = [float("".join(cell.split()).replace(",", ".")) for cell in cells]
    assert areas and areas == sorted(areas)
    lap("sort")
    table.get_by_role("searchbox").fill("script")
    names = table.locator("tbody td:nth-child(2)").all_inner_texts()
    assert names and set(names) == {f"Кухня {HOSTILE}"}, names
    lap("filter")
    page.locator("#d1 select").select_option(index=2)
    expect(page.locator("#d1 figure:visible path title").first).to_be_attached()
    assert page.locator("#d1 figure:visible text").count() > 10
    # Alike floors share a drawing, and each keeps its own words.
    titles = page.locator("#d1 figure:visible path title").all_text_contents()
    page.locator("#d1 select").select_option(index=3)
    expect(page.locator("#d1 figure:visible path title")).to_have_count(len(titles))
    assert page.locator("#d1 figure:visible path title").all_text_contents() != titles
    lap("change the plan")
    assert page.locator("script").count() == 1 and page.title() != "1"
    assert not problems, problems


def main() -> None:
    source = Path(sys.argv[2]) if len(sys.argv) > 2 else SAMPLE
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        report = write_report(sys.argv[1], source, Path(folder))
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        use(browser.new_page(), report)
        browser.close()


if __name__ == "__main__":
    main()
