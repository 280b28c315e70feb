"""A running `vedomost serve` with Chromium on its page, for tests and benchmarks."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from playwright.sync_api import BrowserContext, Locator, Page, Route, expect, sync_playwright

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    # WebGL on a machine with no graphics card.
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
]
PATIENCE_MS = 90_000


def lay_over(context: BrowserContext, origin: str, folder: Path) -> None:
    """A working copy's scripts and styles in place of the embedded ones, which saves a build."""

    def answer(file: Path, route: Route, *_: object) -> None:
        route.fulfill(path=file)

    for file in [*folder.glob("*.js"), *folder.glob("*.css")]:
        context.route(f"{origin}/{file.name}", partial(answer, file))


@contextmanager
def served(binary: str, home: Path, *arguments: str) -> Iterator[Page]:
    """Fails if a script fails, the page's policy is broken, or a request leaves the server."""
    command = [binary, "serve", "--no-browser", *arguments]
    environment = {**os.environ, "VEDOMOST_HOME": str(home)}
    expect.set_options(timeout=PATIENCE_MS)
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            link = server.stdout.readline().strip()
            origin = link.split("/?")[0]
            with sync_playwright() as playwright:
                chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
                browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
                context = browser.new_context(viewport={"width": 1366, "height": 768})
                context.set_default_timeout(PATIENCE_MS)
                problems: list[str] = []
                context.on("weberror", lambda it: problems.append(it.error.message))
                context.on(
                    "console", lambda it: problems.append(it.text) if "Policy" in it.text else None
                )
                context.on(
                    "request", lambda it: None if origin in it.url else problems.append(it.url)
                )
                if scripts := os.environ.get("PAGE_FILES"):
                    lay_over(context, origin, Path(scripts))
                page = context.new_page()
                page.goto(link)
                yield page
                assert not problems, problems
        finally:
            server.kill()


def settle(page: Page) -> None:
    page.wait_for_timeout(100)
    expect(page.locator('[aria-busy="true"], #busy[open]')).to_have_count(0)


def go(page: Page, screen: str) -> None:
    page.locator("#side").get_by_role("link", name=screen, exact=True).click()
    settle(page)


def choose_document(page: Page, document: str) -> None:
    page.locator("#top select").select_option(document)
    settle(page)


def button(within: Page | Locator, name: str) -> Locator:
    return within.get_by_role("button", name=name, exact=True).first


def press(page: Page, name: str) -> None:
    button(page, name).click()
    settle(page)


def choose_files(control: Locator, *files: Path) -> None:
    """Through the chooser that a visible button opens."""
    with control.page.expect_file_chooser() as chooser:
        control.click()
    chooser.value.set_files(files)


def drop(target: Locator, *files: Path) -> None:
    """As from the desktop: the browser itself makes the events."""
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    assert box
    session = target.page.context.new_cdp_session(target.page)
    data = {"items": [], "files": [str(it.resolve()) for it in files], "dragOperationsMask": 1}
    point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    for kind in ["dragEnter", "dragOver", "drop"]:
        session.send("Input.dispatchDragEvent", {"type": kind, "data": data, **point})
    session.detach()


def add_models(page: Page, *models: Path) -> None:
    """On the first screen, or in an empty project."""
    choose_files(button(page, "Выбрать файлы"), *models)
    expect(page.locator(".cards b").first).to_be_visible()


def saved(page: Page, name: str) -> Path:
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.path()


def headline(page: Page, title: str) -> Locator:
    return page.locator(".cards > div").filter(has_text=title).first


def picture(page: Page, name: str) -> None:
    """Checks that the screen fits its width. With PICTURES set, saves it into that folder."""
    settle(page)
    overflow = page.evaluate(
        "Math.max(...[document.querySelector('main'), document.documentElement]"
        ".map(it => it.scrollWidth - it.clientWidth))"
    )
    assert overflow <= 0, f"{name} is {overflow} px too wide"
    if folder := os.environ.get("PICTURES"):
        page.wait_for_timeout(500)
        page.screenshot(path=Path(folder) / f"{name}.png")
