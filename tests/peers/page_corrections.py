"""Corrections on a plan and on a card, in a row and across a new export, as a user makes them."""

import re
from pathlib import Path

from playwright.sync_api import Page, expect

from page import add_models, button, choose_document, go, headline, picture, press, settle

GUID = re.compile(r"(?<==IFCSPACE\(')[^']{22}")


def choose_room(page: Page, number: int) -> None:
    page.locator(".rooms li", has_text=re.compile(rf"^{number} ")).click()


def corrections_outlive_an_export(page: Page, folder: Path, shared: Path) -> None:
    model = shared / "blocks/unmarked/AR.ifc"
    add_models(page, model)
    go(page, "Планы")
    area = headline(page, "Общая площадь квартир").locator("b")
    expect(area).to_contain_text("800,84")
    press(page, "Пронумеровать")
    choose_room(page, 17)
    expect(page.get_by_label("Подъезд", exact=True)).to_have_value("1")
    expect(page.locator(".stage")).to_contain_text("кв. 1")
    page.get_by_label("Номер новой квартиры").fill("9")
    press(page, "В новую квартиру")
    expect(page.locator("#notices")).to_contain_text("уже занят")
    page.get_by_label("Вид помещения").select_option("common")
    expect(area).to_contain_text("786,35")

    text = model.read_text("utf-8")
    text = GUID.sub(lambda it: it[0][:1] + it[0][:0:-1], text)
    # Room 17 loses its body and gets another number, so that nothing tells it any more.
    lost = re.compile(r"(=IFCSPACE\('[^']*',[^,]*,)'17'((?:,[^,]*){3}),#\d+")
    text, count = lost.subn(r"\1'170'\2,$", text)
    assert count == 1
    (folder / "projects/AR/AR.ifc").write_text(text, "utf-8")
    fate = page.get_by_label("Судьба правок")
    expect(fate).to_contain_text("Не применены: 1.")
    expect(fate).to_contain_text("Помещение 17 «")
    go(page, "Обзор")
    expect(page.locator("main")).to_contain_text("Перенесены на новую выгрузку")
    picture(page, "carried-overview")
    page.get_by_role("link", name="Открыть планы").click()
    settle(page)
    expect(button(page, "Пронумеровать")).to_have_count(0)
    expect(button(page, "Назначить выбранному")).to_be_disabled()
    choose_room(page, 170)
    picture(page, "carried-floors")
    press(page, "Назначить выбранному")
    press(page, "Принять перенос")
    expect(fate).to_have_count(0)
    expect(headline(page, "Общая площадь квартир").locator("b")).to_contain_text("786,35")
    expect(headline(page, "Количество квартир")).to_contain_text("10 шт.")


def a_tower_takes_one_floors_work(page: Page, folder: Path, shared: Path) -> None:
    add_models(page, *sorted((shared / "plans/tower-no-rooms").glob("*.ifc")))
    go(page, "Планы")
    rooms = page.locator(".rooms li")
    count = rooms.count()
    page.locator(".rooms li", has_text="Кухня").first.click()
    picture(page, "derived-room")
    box = page.locator(".stage path.chosen").bounding_box()
    assert box
    press(page, "Разделить линией")
    for across, down in [(0.6, 0.2), (0.62, 0.8)]:
        page.mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"])
        picture(page, "dividing")
        page.mouse.down()
        page.mouse.up()
    expect(rooms).to_have_count(count + 1)
    picture(page, "divided")
    press(page, "Повторить правку во всех")
    expect(page.locator("#notices")).to_contain_text("То же в таких же местах")
    floor = page.get_by_label("Этаж", exact=True)
    floor.select_option(index=floor.evaluate("it => it.selectedIndex") + 1)
    settle(page)
    divided = rooms.count()
    press(page, "Отменить правку")
    expect(rooms).not_to_have_count(divided)

    count = rooms.count()
    page.locator(".rooms li", has_text="Кухня").first.click()
    press(page, "Разделить линией")
    for key in ["ArrowRight", "ArrowDown", "Space", "Enter"]:
        page.keyboard.press(key)
    expect(rooms).to_have_count(count + 1)
    page.locator(".rooms li", has_text="Прихожая").first.click()
    press(page, "Это не помещение")
    expect(rooms).to_have_count(count)
    go(page, "Модель")
    expect(page.locator("canvas")).to_be_visible()


def a_card_corrects_the_bill(page: Page, folder: Path, shared: Path) -> None:
    add_models(page, shared / "bills/slab-on-ground.ifc")
    choose_document(page, "boq")
    go(page, "Документ")
    bill = page.locator(".main .body")
    expect(bill).not_to_contain_text("сборных")
    bill.get_by_text(re.compile("^Бетонирование")).first.click()
    settle(page)
    page.locator("canvas").click()
    page.get_by_label("Исполнение").select_option(label="Сборный")
    expect(bill).to_contain_text("сборных")
    expect(page.locator(".card")).to_contain_text("Задано вами")
    picture(page, "card")
    press(page, "Снова по модели")
    expect(bill).not_to_contain_text("сборных")


STORIES = [corrections_outlive_an_export, a_tower_takes_one_floors_work, a_card_corrects_the_bill]
