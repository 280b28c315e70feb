"""A developer checks a real model, adds an authority's IDS, and writes to the architect."""

import io
import re
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from playwright.sync_api import Locator, Page, expect

from page import add_models, button, drop, go, picture, press, saved, settle

MODEL = "corpus/ru/revit2021_small_house.ifc"
IDS = "corpus/ids/ru/moscow-agr/agr_obschie_trebovaniya_v9.ids"


def topics(letter: Path) -> list[str]:
    """The titles in the letter's BCF, each of which must have a snapshot and stand in its PDF."""
    files = zipfile.ZipFile(letter)
    pdf = files.read("Письмо проектировщику.pdf")
    printed = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    assert not printed.stderr, printed.stderr
    words = "".join(printed.stdout.decode().split())
    bcf = zipfile.ZipFile(io.BytesIO(files.read("Замечания.bcf")))
    titles = []
    for name in bcf.namelist():
        if name.endswith("markup.bcf"):
            titles.append(ElementTree.fromstring(bcf.read(name)).findtext("Topic/Title") or "")
            assert "".join(titles[-1].split()) in words, titles[-1]
            assert bcf.read(name.replace("markup.bcf", "snapshot.png")).startswith(b"\x89PNG")
    return titles


def tab_to(control: Locator, key: str = "Tab") -> None:
    for _ in range(60):
        if control.evaluate("it => it === document.activeElement"):
            return
        control.page.keyboard.press(key)
    raise AssertionError(f"the keyboard does not reach {control}")


def a_letter_by_mouse(page: Page, own: Path, shared: Path) -> None:
    add_models(page, shared / MODEL)
    go(page, "Проверка")
    found = page.locator(".findings li")
    expect(found.first).to_contain_text("Мешает сценариям")
    weights = [
        it.count("\n")
        for it in found.locator("p[title]").evaluate_all("all => all.map(it => it.title)")
    ]
    assert weights == sorted(weights, reverse=True) and weights[0] > weights[-1], weights
    picture(page, "check")
    page.get_by_label("Найти в замечаниях").fill("код элемента")
    settle(page)
    detail = page.get_by_text("RPset_ElementCommon").first
    expect(detail).to_be_hidden()
    found.first.get_by_text("Для проектировщика").click()
    expect(detail).to_be_visible()

    bad = own / "плохой.ids"
    bad.write_text("<ids>\n<specifications><oops/></specifications></ids>", "utf-8")
    drop(page.locator("h1"), bad)
    expect(page.locator("#notices")).to_contain_text("плохой.ids, строка 2")
    press(page, "Закрыть")
    drop(page.locator("h1"), shared / IDS)
    expect(found.first).to_contain_text("Требования из файла")
    assert not re.search("Ifc|RUS_", page.locator(".findings").inner_text())
    assert list(own.glob("projects/*/Требования/*.ids"))
    button(found, "Показать в модели").click()
    expect(page.locator(".beside canvas")).to_be_visible()
    expect(page.locator(".beside")).to_contain_text("элементов: ")
    picture(page, "check-ids")
    assert topics(saved(page, "Письмо проектировщику"))[0].startswith("1. ")

    names = zipfile.ZipFile(saved(page, "Скачать все")).namelist()
    assert "Проверка модели.pdf" in names and any(it.startswith("На подпись/") for it in names)
    press(page, "Отменить правку")
    expect(found.first).to_contain_text("Мешает сценариям")
    assert not list(own.glob("projects/*/Требования/*.ids"))


def a_letter_by_keyboard(page: Page, _own: Path, shared: Path) -> None:
    add_models(page, shared / MODEL)
    tab_to(page.locator("#side").get_by_role("link", name="Проверка"), "Shift+Tab")
    page.keyboard.press("Enter")
    found, choice = page.locator(".findings li"), page.get_by_label("Что проверять")
    expect(found.first).to_be_visible()
    tab_to(button(page, "Добавить требования"))
    with page.expect_file_chooser() as chooser:
        # The browser must first learn that the chooser is ours.
        settle(page)
        page.keyboard.press("Enter")
    chooser.value.set_files(shared / IDS)
    expect(found.first).to_contain_text("Требования из файла")
    settle(page)
    tab_to(button(found, "Показать в модели"))
    page.keyboard.press("Enter")
    expect(page.locator(".beside")).to_contain_text("элементов: ")

    tab_to(choice, "Shift+Tab")
    page.keyboard.press("End")
    page.keyboard.press("ArrowUp")
    expect(found.first).to_contain_text("Мешает: С21")
    tab_to(button(page, "Письмо проектировщику"))
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename.startswith("Письмо проектировщику")
    assert 1 < len(topics(download.value.path())) < found.count()
    settle(page)
    tab_to(page.get_by_label("Найти в замечаниях"))
    page.keyboard.type("яя")
    expect(page.get_by_text("Таких замечаний нет.")).to_be_visible()
    tab_to(button(page, "Скачать все"), "Shift+Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert "Все документы.html" in zipfile.ZipFile(download.value.path()).namelist()


STORIES = [a_letter_by_mouse, a_letter_by_keyboard]
