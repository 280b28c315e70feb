"""An estimator types prices and drawings, takes the blank, and adds scaffolding."""

from pathlib import Path

from playwright.sync_api import Page, expect

from page import add_models, go, picture, press, saved, settle


def prices_beside_lines(page: Page, _own: Path, shared: Path) -> None:
    add_models(page, shared / "envelopes" / "cladding.ifc")
    go(page, "Цены")
    prices = page.get_by_label("Цена:")
    expect(prices.first).to_be_visible()
    count = prices.count()
    prices.first.fill("1 000,50")
    page.keyboard.press("Tab")
    expect(page.get_by_text(f"Позиций без цены: {count - 1}")).to_be_visible()
    expect(prices.first).to_have_value("1\u00a0000,5")
    page.get_by_label("Чертежи:").first.fill("КР, листы 3–7")
    page.keyboard.press("Tab")
    settle(page)
    picture(page, "prices")
    assert saved(page, "Бланк для Excel").stat().st_size > 0

    go(page, "Работы")
    press(page, "Наружные леса")
    press(page, "Добавить в ведомость")
    go(page, "Цены")
    expect(prices).to_have_count(count + 1)
    expect(page.get_by_label("Чертежи:").first).to_have_value("КР, листы 3–7")
