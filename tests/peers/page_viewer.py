"""The model's tree, search, section and colours, and what a document lights in it."""

import base64
import re
from pathlib import Path

import ifcopenshell
from ifcopenshell.api import pset
from playwright.sync_api import Locator, Page, expect

from page import add_models, button, choose_document, go, picture, press, settle

HOUSE = "corpus/ru/renga22_house.ifc"
SHARES = """async (file) => {
  const bytes = Uint8Array.from(atob(file), (it) => it.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
  pen.drawImage(image, 0, 0);
  const { data } = pen.getImageData(0, 40, image.width, image.height - 90);
  const shares = { drawn: 0, chosen: 0, lit: 0, coloured: 0 };
  for (let at = 0; at < data.length; at += 4) {
    const r = data[at], g = data[at + 1], b = data[at + 2];
    const step = 4 / data.length;
    if (Math.min(r, g, b) < 235) shares.drawn += step;
    if (b > r + 80 && b > g + 45) shares.chosen += step;
    if (r > b + 90 && r > g + 45) shares.lit += step;
    if (Math.max(r, g, b) > Math.min(r, g, b) + 45) shares.coloured += step;
  }
  return shares;
}"""


def share(page: Page, kind: str) -> float:
    """Of the picture on the screen, between its buttons: what is drawn, blue, orange or bright."""
    settle(page)
    shot = page.locator(".sheet").screenshot()
    return float(page.evaluate(SHARES, base64.b64encode(shot).decode())[kind])


def branch(page: Page, name: str) -> Locator:
    return page.get_by_role("treeitem", name=name, exact=True).first


def keys(page: Page, *names: str) -> None:
    for name in names:
        page.keyboard.press(name)
    settle(page)


def tab_to(page: Page, target: Locator, key: str = "Tab") -> None:
    for _ in range(60):
        if target.evaluate("it => it === document.activeElement"):
            return
        page.keyboard.press(key)
    raise AssertionError(f"the keyboard does not reach {target}")


def open_model(page: Page, shared: Path) -> None:
    add_models(page, shared / HOUSE)
    choose_document(page, "boq")
    go(page, "Модель")
    expect(page.locator("canvas[data-drawn]")).to_be_visible()


def the_model_by_mouse(page: Page, _: Path, shared: Path) -> None:
    open_model(page, shared)
    card, whole = page.locator(".card"), share(page, "drawn")
    picture(page, "viewer")
    branch(page, "Уровень 1").click()
    branch(page, "Стена").click()
    expect(card).to_contain_text("Что они дают в строки ВОР")
    assert share(page, "chosen") > 0.02
    walls = int(branch(page, "Стена").locator("small").inner_text())
    doors = int(branch(page, "Дверь").locator("small").inner_text())
    branch(page, "Дверь").click(modifiers=["Control"])
    expect(card).to_contain_text(f"Выбрано: {walls + doors}")
    picture(page, "viewer-branch")
    press(page, "Скрыть остальное")
    expect(branch(page, "Окно").get_by_role("checkbox")).not_to_be_checked()
    with_walls = share(page, "drawn")
    branch(page, "Стена").get_by_role("checkbox").uncheck()
    assert 0 < share(page, "drawn") < with_walls / 2
    press(page, "Вернуть скрытое")
    assert abs(share(page, "drawn") - whole) < 0.002

    canvas = page.locator("canvas")
    canvas.click()
    expect(card).to_contain_text("Выбрано: 1")
    canvas.click(position={"x": 280, "y": 440}, modifiers=["Control"])
    expect(card).to_contain_text("Выбрано: 2")
    press(page, "Скрыть")
    assert share(page, "chosen") == 0
    press(page, "Вернуть скрытое")

    page.get_by_label("Найти в модели").fill("двери 1 этаж")
    press(page, "Выбрать найденное")
    expect(card).to_contain_text(f"Выбрано: {doors}")
    picture(page, "viewer-search")
    page.get_by_label("Найти в модели").fill("эскалатор")
    expect(page.locator(".tree")).to_contain_text("Ничего не найдено")

    page.get_by_label("Раскраска").select_option(label="Цвет по материалам")
    press(page, "Всё")
    assert share(page, "coloured") > whole / 2
    page.get_by_label("Разрез", exact=True).select_option(label="Разрез поперёк")
    assert 0 < share(page, "drawn") < 0.9 * whole
    picture(page, "viewer-materials")
    page.get_by_label("Разрез", exact=True).select_option(label="Без разреза")

    page.get_by_label("Раскраска").select_option(label="Цвет по работам")
    entry = (
        page.get_by_label("Легенда").get_by_role("button").filter(has_text="наружных стен").first
    )
    name, quantity = entry.inner_text().split("\n")[0], entry.locator("b").inner_text()
    picture(page, "viewer-works")
    press(page, "План")
    assert share(page, "coloured") > 0.01
    picture(page, "viewer-works-plan")
    entry.click()
    expect(card.locator(".amount", has_text=name).locator("b")).to_have_text(quantity)
    go(page, "Документ")
    expect(page.locator("tr", has_text=name.split(". ", 1)[1]).first).to_contain_text(quantity)


def a_rule_for_the_chosen(page: Page, _: Path, shared: Path) -> None:
    open_model(page, shared)
    page.get_by_label("Найти в модели").fill("колонны")
    press(page, "Выбрать найденное")
    press(page, "Правило для выбранных")
    expect(page.get_by_role("heading", name="Правило для выбранных")).to_be_visible()
    expect(page.locator("main")).to_contain_text("Отобрано элементов: 5")
    page.get_by_label("Наименование").fill("Колонны крыльца")
    press(page, "Сохранить")
    go(page, "Модель")
    page.get_by_label("Раскраска").select_option(label="Цвет по работам")
    entry = page.get_by_label("Легенда").get_by_role("button", name="Колонны крыльца")
    expect(entry).to_contain_text("0,576")
    press(page, "Отменить правку")
    expect(entry).to_have_count(0)


def the_model_by_keyboard(page: Page, _: Path, shared: Path) -> None:
    open_model(page, shared)
    card, whole = page.locator(".card"), share(page, "drawn")
    search = page.get_by_label("Найти в модели")
    tab_to(page, search)
    page.keyboard.type("окна")
    keys(page, "Enter")
    expect(card).to_contain_text("Окон", ignore_case=True)
    tab_to(page, button(page, "Скрыть остальное"))
    keys(page, "Enter")
    assert 0 < share(page, "drawn") < whole / 2
    expect(button(page, "Вернуть скрытое")).to_be_focused()
    keys(page, "Enter")
    tab_to(page, search)
    keys(page, "Control+a", "Delete", "Tab")
    tab_to(page, branch(page, "Уровень 1"), "ArrowDown")
    keys(page, "ArrowRight", "ArrowDown", "Space")
    expect(page.locator(":focus").get_by_role("checkbox")).not_to_be_checked()
    keys(page, "Space", "Enter")
    first = card.locator("b").first.inner_text()
    keys(page, "ArrowDown", "Control+Enter")
    expect(card.locator("b").first).not_to_have_text(first)
    keys(page, "Escape")
    expect(card).to_be_hidden()

    tab_to(page, page.get_by_label("Раскраска"), "Shift+Tab")
    keys(page, "ArrowDown", "ArrowDown", "ArrowDown")
    picture(page, "viewer-properties")
    tab_to(page, page.get_by_label("Найти свойство"))
    page.keyboard.type("толщ")
    keys(page, "Tab", "Enter")
    tab_to(page, page.get_by_label("Разрез", exact=True))
    keys(page, "ArrowDown", "Tab")
    half = share(page, "drawn")
    picture(page, "viewer-thickness")
    keys(page, "End")
    assert share(page, "drawn") > 1.1 * half
    entry = page.get_by_label("Легенда").get_by_role("button", name=re.compile("^400 мм"))
    tab_to(page, entry, "Shift+Tab")
    keys(page, "Enter")
    expect(card).to_contain_text("толщина 400 мм")
    tab_to(page, button(page, "Правило для выбранных"))
    keys(page, "Enter")
    expect(page.get_by_role("heading", name="Правило для выбранных")).to_be_visible()


def what_is_lit(page: Page, _: Path, shared: Path) -> None:
    add_models(page, shared / HOUSE)
    choose_document(page, "boq")
    go(page, "Документ")
    caption, tabs = page.locator(".caption"), page.locator(".main > .tabs button")
    page.locator("tr.pressable", has_text="толщина 150 мм").first.click()
    expect(caption).to_contain_text("элементов: 1")
    for tab in tabs.all():
        expect(tab).to_be_in_viewport(ratio=1)
    assert share(page, "lit") > 0.02
    page.locator("canvas").click()
    picture(page, "lit-card")
    page.get_by_label("Исполнение").select_option(label="Сборный")
    expect(caption).to_contain_text("этого в документе больше нет")
    press(page, "Закрыть")
    assert share(page, "lit") == 0
    keys(page, "Control+z")
    expect(caption).to_contain_text("элементов: 1")
    assert share(page, "lit") > 0.02

    page.locator("tr.pressable", has_text="Бетонирование колонн").first.press("Enter")
    tab_to(page, button(page, "План"))
    keys(page, "Enter")
    assert share(page, "lit") > 0.0005
    picture(page, "lit-plan")
    page.get_by_label("Срез по этажу").press("End")
    expect(caption).to_contain_text("На этом этаже их нет")
    press(page, "Состав")
    picture(page, "lit-elsewhere")


def with_dates(model: Path, copy: Path) -> Path:
    """No model of the corpus has dates, so its walls get March and its slabs April."""
    file = ifcopenshell.open(model)
    for kind, month in [("IfcWall", "03"), ("IfcSlab", "04")]:
        dates = {"RUS_StartDatePlan": f"2025-{month}-03", "RUS_EndDatePlan": f"2025-{month}-28"}
        for element in file.by_type(kind):
            pset.edit_pset(file, pset.add_pset(file, element, "Сроки"), properties=dates)
    file.write(copy)
    return copy


def a_schedule_has_its_chart(page: Page, own: Path, shared: Path) -> None:
    own.mkdir(exist_ok=True)
    add_models(page, with_dates(shared / HOUSE, own / "дом.ifc"))
    choose_document(page, "schedule")
    go(page, "Документ")
    bars = page.get_by_label("График").get_by_role("img")
    expect(bars.first).to_be_visible()
    picture(page, "gantt")
    with page.expect_download() as download:
        page.get_by_label("Другие форматы").select_option("html")
    report = download.value.path().read_text("utf-8")
    shown = bars.evaluate_all("all => all.map(it => it.title)")
    assert shown == re.findall(r'<i title="([^"]+)"', report)
    assert {"план: 03.03.2025 – 28.03.2025", "план: 03.04.2025 – 28.04.2025"} <= set(shown)

    press(page, "Показатели")
    expect(bars).to_have_count(0)
    tab_to(page, button(page, "График"), "Shift+Tab")
    page.keyboard.press("Enter")
    tab_to(page, page.get_by_label("График"))
    page.keyboard.press("End")
    expect(bars.last).to_be_in_viewport()


STORIES = [
    the_model_by_mouse,
    a_rule_for_the_chosen,
    the_model_by_keyboard,
    what_is_lit,
    a_schedule_has_its_chart,
]
