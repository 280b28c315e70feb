"""A user who has never heard of IFC opens every screen, and follows the gaps' buttons."""

import sys
from pathlib import Path

from foreign import Judge, own_words
from playwright.sync_api import Page, expect

from page import add_models, button, choose_document, choose_files, go, picture, press, settle

SAMPLES = Path(__file__).parents[2] / "samples"
# The table of properties lists these as Russian models spell them.
PROPERTIES = "ADSK_Номер ADSK_Тип ADSK_Подъезд ADSK_Секция"
REAL = "corpus/ru/renga22_house.ifc"

# Folded text counts too, since one click shows it. Only the modeller's details do not.
TEXTS = """() => {
  const isModellers = (it) => it.matches("details:not([open])")
    && /проектировщик|специалист/i.test(it.querySelector("summary").textContent);
  const read = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return [node.data];
    if (!(node instanceof Element)) return [];
    if (node.matches("script, style, noscript, [translate=no]")) return [];
    if (isModellers(node)) return [node.querySelector("summary").textContent];
    const said = ["title", "aria-label", "placeholder"].map((it) => node.getAttribute(it));
    const typed = node.matches("textarea, input:not([type=checkbox], [type=radio])") && node.value;
    return [...said, typed, ...[...node.childNodes].flatMap(read)];
  };
  return [...new Set(read(document.body).filter(Boolean))];
}"""
# What these show depends on the chosen document.
OF_DOCUMENT = ["Обзор", "Сведения", "Документ"]


def look(page: Page, judge: Judge, place: str) -> None:
    """At the screen as it stands, and then under each of its tabs."""
    judge.read(place, page.evaluate(TEXTS))
    for tab in page.locator("main .tabs button").all():
        if tab.is_visible() and tab.get_attribute("aria-pressed") != "true":
            tab.click()
            settle(page)
            judge.read(f"{place}, {tab.inner_text()}", page.evaluate(TEXTS))


def walk(page: Page, judge: Judge) -> None:
    """The screens and documents are those that the page itself offers."""
    screens = page.locator("#side a").all_inner_texts()
    assert set(OF_DOCUMENT) < set(screens)
    for screen in screens:
        go(page, screen)
        look(page, judge, screen)
    page.locator("#top select").focus()
    expect(page.locator("#top optgroup")).to_be_attached()
    options = page.locator("#top select > option")
    documents = options.evaluate_all("all => all.map(it => it.value)")
    assert len(documents) > 5
    for document in documents:
        choose_document(page, document)
        for screen in OF_DOCUMENT:
            go(page, screen)
            look(page, judge, f"{document}, {screen}")


def try_the_colours(page: Page, judge: Judge) -> None:
    go(page, "Модель")
    colours = page.get_by_label("Раскраска", exact=True)
    for at in range(colours.locator("option").count()):
        colours.select_option(index=at)
        settle(page)
        judge.read(f"раскраска {at}", page.evaluate(TEXTS))


def open_every_table(page: Page, judge: Judge) -> None:
    go(page, "Таблицы")
    links = page.locator('main a[href*="edit="]:visible')
    assert links.count() > 5
    for address in links.evaluate_all("all => all.map(it => it.href)"):
        page.goto(address)
        settle(page)
        look(page, judge, address.split("edit=")[1])


def open_rules(page: Page, judge: Judge) -> None:
    go(page, "Работы")
    for line in ["Бетонирование", "Кладка", "оконных блоков", "дверных блоков"]:
        page.locator("tr.pressable", has_text=line).first.click()
        settle(page)
        expect(page.locator(".handles")).to_contain_text("Роль")
        judge.read(f"правило, {line}", page.evaluate(TEXTS))


def open_a_card(page: Page, judge: Judge) -> None:
    choose_document(page, "boq")
    go(page, "Документ")
    page.locator("main tr.data.pressable").first.click()
    settle(page)
    canvas = page.locator("main canvas").first
    box = canvas.bounding_box()
    assert box
    for share in (0.5, 0.4, 0.6, 0.3, 0.7):
        canvas.click(position={"x": box["width"] * share, "y": box["height"] / 2})
        settle(page)
        if page.locator(".card h2").count():
            break
    expect(page.locator(".card")).to_contain_text("Количества")
    judge.read("карточка", page.evaluate(TEXTS))
    picture(page, "words-card")


def the_sample_speaks_russian(page: Page, own: Path, _shared: Path) -> None:
    judge = Judge(
        sys.argv[1],
        [SAMPLES / "house"],
        str(own / "projects"),
        *own_words(SAMPLES / "house"),
        PROPERTIES,
    )
    judge.read("первый экран", page.evaluate(TEXTS))
    press(page, "Открыть пример")
    expect(page.locator(".cards b").first).to_be_visible()
    walk(page, judge)
    open_rules(page, judge)
    open_every_table(page, judge)
    assert not judge.faults(), "\n".join(judge.faults())


def a_real_model_speaks_russian(page: Page, own: Path, shared: Path) -> None:
    add_models(page, shared / REAL)
    go(page, "Сравнение")
    choose_files(button(page, "Выбрать файлы"), shared / "corpus/ru/renga55_house.ifc")
    expect(page.locator("main .tabs")).to_be_visible()
    judge = Judge(
        sys.argv[1], [shared / REAL, shared / "corpus/ru/renga55_house.ifc"], str(own / "projects")
    )
    walk(page, judge)
    try_the_colours(page, judge)
    open_a_card(page, judge)
    assert not judge.faults(), "\n".join(judge.faults())

    # The walk can fail: the modeller's details have what it looks for, and so does this line.
    page.locator(".card").get_by_text("Для проектировщика").click()
    judge.read("карточка", page.evaluate(TEXTS))
    assert any(it.startswith("Ifc") for it in judge.found), judge.faults()
    judge.found.clear()
    page.locator("h1").evaluate("it => it.title = 'таблица capital_repairs, --out, 1234,50 руб.'")
    page.locator(".card").get_by_text("Для проектировщика").click()
    judge.read("заголовок", page.evaluate(TEXTS))
    assert {"capital_repairs", "--out", "1234,50"} <= set(judge.found), judge.faults()


def follow(page: Page, gap: str, way: str) -> None:
    """By keyboard."""
    go(page, "Обзор")
    page.locator(".todo li", has_text=gap).get_by_role("link", name=way).first.focus()
    page.keyboard.press("Enter")
    settle(page)


def gaps_lead_to_their_fields(page: Page, own: Path, shared: Path) -> None:
    add_models(page, shared / "corpus/residential/duplex_revit2011.ifc")
    focused = page.locator("main :focus")
    choose_document(page, "estimate")
    follow(page, "Позиций без цены", "Вписать цены")
    assert (focused.get_attribute("aria-label") or "").startswith("Цена: ")
    page.keyboard.type("1234567,5")
    page.keyboard.press("Tab")
    expect(page.get_by_label("Цена:").first).to_have_value("1\u00a0234\u00a0567,5")
    picture(page, "words-prices")

    choose_document(page, "boq")
    follow(page, "расходится с геометрией", "Настроить")
    expect(page.locator('[data-figure="settings.quantities"] :focus')).to_be_visible()

    choose_document(page, "declaration")
    follow(page, "9.3.1 Сумма", "Заполнить")
    expect(page.locator('[data-figure="tep.apartments_total_area"] :focus')).to_be_visible()
    follow(page, "9.3.1 Сумма", "Исправить на плане")
    expect(page.locator(".rooms li").first).to_be_visible()

    choose_document(page, "repairs")
    go(page, "Обзор")
    picture(page, "words-repairs")
    page.locator(".todo li").get_by_role("link", name="Капитальный ремонт").first.click()
    expect(page.locator("main h1")).to_contain_text("Капитальный ремонт")

    rows = own / "prices.csv"
    rows.write_text("name;unit;price\nКладка*;м3;10\nПолёт на Луну;м3;10\n")
    go(page, "Обзор")
    choose_files(button(page, "Добавить или заменить"), rows)
    page.locator("dialog[open] .primary").click()
    settle(page)
    choose_document(page, "estimate")
    expect(page.locator(".todo li", has_text="Полёт на Луну")).not_to_contain_text("модель")
    picture(page, "words-remark")
    follow(page, "Полёт на Луну", "Исправить строку")
    row = page.locator("main tr:focus-within")
    said = row.evaluate("it => it.innerText + [...it.querySelectorAll('input')].map(i => i.value)")
    assert "Полёт на Луну" in said


STORIES = [the_sample_speaks_russian, a_real_model_speaks_russian, gaps_lead_to_their_fields]
