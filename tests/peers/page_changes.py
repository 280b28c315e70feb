"""Every change is announced and can be taken back. Each story starts with no project."""

import zipfile
from pathlib import Path

from playwright.sync_api import Page, expect

from page import (
    add_models,
    button,
    choose_document,
    choose_files,
    drop,
    go,
    headline,
    picture,
    press,
    saved,
    settle,
)

ROOT = Path(__file__).parents[2]
FLAT = (ROOT / "tests/released/1/model.ifc").read_text("utf-8")


def write(folder: Path, name: str, text: str) -> Path:
    path = folder / "desktop" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def flat(folder: Path, name: str, area: int) -> Path:
    """One apartment, whose total area is this and half a loggia of 4 m²."""
    return write(folder, name, FLAT.replace("$,$,20.,$", f"$,$,{area}.,$"))


def told(page: Page, text: str) -> None:
    expect(page.locator("#notices")).to_contain_text(text)
    settle(page)


def answer(page: Page, way: str) -> None:
    page.get_by_role("dialog").get_by_label(way).check()
    press(page, "Принять")


def area_is(page: Page, text: str) -> None:
    expect(headline(page, "Общая площадь квартир")).to_contain_text(text)


def models(page: Page, folder: Path, _: Path) -> None:
    for name in ["письмо.docx", "битая.ifc"]:
        drop(page.locator(".drop"), write(folder, name, "не модель"))
        told(page, name)
        expect(page.get_by_role("heading", name="Документы из модели здания")).to_be_visible()
        press(page, "Закрыть")
    expect(page.locator(".project")).to_have_count(0)

    drop(page.locator(".drop"), flat(folder, "АР.ifc", 20))
    told(page, "АР.ifc — модель")
    drop(page.locator("h1"), flat(folder, "АР.ifc", 30))
    expect(page.get_by_role("dialog")).to_contain_text("вместо АР.ifc")
    picture(page, "replacing")
    press(page, "Отмена")
    area_is(page, "22,00")
    choose_files(button(page, "Добавить или заменить"), flat(folder, "АР.ifc", 30))
    answer(page, "вместо АР.ifc")
    area_is(page, "32,00")
    picture(page, "announced")
    press(page, "Отменить")
    area_is(page, "22,00")
    press(page, "Вернуть правку")
    area_is(page, "32,00")

    go(page, "Сравнение")
    drop(page.locator("h1"), flat(folder, "АР.ifc", 20))
    told(page, "прежняя версия для сравнения")
    expect(page.locator("main")).to_contain_text("Прежняя версия: АР.ifc")
    drop(page.locator("h1"), flat(folder, "старая.ifc", 10))
    answer(page, "вместо АР.ifc")
    expect(page.locator("main")).to_contain_text("Прежняя версия: старая.ifc")
    press(page, "Отменить правку")
    expect(page.locator("main")).to_contain_text("Прежняя версия: АР.ifc")
    press(page, "Отменить правку")
    expect(page.locator(".drop")).to_be_visible()
    go(page, "Обзор")
    area_is(page, "32,00")

    (folder / "projects/АР/.history/2/0").unlink()
    press(page, "Отменить правку")
    told(page, "пропала или повреждена")
    area_is(page, "32,00")

    long = "Жилой комплекс с подземной автостоянкой, корпус первый, стадия П, "
    drop(page.locator("h1"), flat(folder, f"{long}АР.ifc", 21), flat(folder, f"{long}КР.ifc", 22))
    expect(page.get_by_role("button", name="Убрать")).to_have_count(3)
    button(page, "Убрать").dblclick()
    told(page, "Удаление")
    expect(page.get_by_role("button", name="Убрать")).to_have_count(2)


def tables(page: Page, folder: Path, _: Path) -> None:
    def survey(name: str, first: int) -> Path:
        rows = "".join(f"1;{it};Жилая комната;20\n1;{it};Кухня;10\n" for it in [first, first + 1])
        return write(folder, name, "Этаж;Номер квартиры;Наименование;Площадь\n" + rows)

    add_models(page, survey("подъезд 1.csv", 1))
    told(page, "подъезд 1.csv — обмер")
    drop(page.locator("h1"), survey("подъезд 2.csv", 3))
    answer(page, "в дополнение к подъезд 1.csv")
    expect(headline(page, "Количество квартир")).to_contain_text("4 шт.")
    prices = (ROOT / "samples/prices.csv").read_text("utf-8")
    drop(page.locator("h1"), write(folder, "от сметчика.csv", prices), ROOT / "tests/norms.xml")
    picture(page, "guessing")
    answer(page, "Цены работ")
    told(page, "norms.xml — таблица «Сметные нормы»")
    expect(headline(page, "Количество квартир")).to_contain_text("4 шт.")

    go(page, "Таблицы")
    catalogue = '<ResourceCatalog><Resource Code="1" Name="Песок"/></ResourceCatalog>'
    drop(page.locator("#table-norms"), write(folder, "ресурсы.xml", catalogue))
    told(page, "ни одной строки")
    press(page, "Закрыть")
    assert "Учебные нормы" in (folder / "projects/подъезд 1/norms.xml").read_text("utf-8")
    picture(page, "table-files")

    with page.expect_download() as blank:
        button(page.locator("#table-premises"), "Бланк").click()
    form = folder / "desktop/Экспликация помещений.xlsx"
    with zipfile.ZipFile(blank.value.path()) as source, zipfile.ZipFile(form, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace("этаж".encode(), b"{{tep.apartments}}"))
    drop(page.locator("h1"), form)
    told(page, "Экспликация помещений.xlsx — шаблон")
    names = zipfile.ZipFile(saved(page, "Скачать все")).namelist()
    assert {form.name, f"{form.stem} (шаблон).xlsx"} <= set(names), names


def fields(page: Page, folder: Path, _: Path) -> None:
    add_models(page, flat(folder, "Дом.ifc", 20))
    file = folder / "projects/Дом/project.toml"
    go(page, "Настройки")
    page.get_by_label("стоит номер квартиры").select_option(
        label="своё правило, для проектировщика…"
    )
    page.get_by_label("регулярное выражение").fill("(\\d+")
    go(page, "Обзор")
    told(page, "Не сохранено")
    press(page, "Закрыть")
    area_is(page, "22,00")

    def type_factor(text: str) -> None:
        go(page, "Настройки")
        page.get_by_label("для лоджий").click()
        page.keyboard.press("Control+A")
        page.keyboard.type(text)

    type_factor("1")
    page.go_back()
    area_is(page, "24,00")
    type_factor("0,25")
    page.on("dialog", lambda it: it.accept())
    page.reload()
    go(page, "Обзор")
    area_is(page, "21,00")

    choose_document(page, "permit")
    go(page, "Сведения")
    for count in [2, 3]:
        button(page, "Добавить ещё").dblclick()
        expect(page.get_by_role("button", name="Убрать")).to_have_count(count)
        settle(page)
    button(page, "Убрать").dblclick(delay=150)
    told(page, "убран № 1")
    expect(page.get_by_role("button", name="Убрать")).to_have_count(2)

    type_factor("0,75")
    press(page, "Завершить работу")
    expect(page.locator("body")).to_contain_text("Программа закрыта")
    assert "0,75" in file.read_text("utf-8")


def pairs(page: Page, _: Path, __: Path) -> None:
    """Two settings, neither of which is valid alone."""
    add_models(page, *(ROOT / "samples/road/landxml").glob("*.xml"))
    go(page, "Настройки")
    page.get_by_label("существующего рельефа").fill("Земля")
    page.keyboard.press("Tab")
    told(page, "нужны обе")
    press(page, "Завершить работу")
    press(page, "Отмена")
    page.get_by_label("Проектная поверхность").fill("Земляное_полотно")
    page.keyboard.press("Tab")
    told(page, "Земляное_полотно")
    expect(page.locator("#notices .fault")).to_have_count(0)
    expect(page.locator(".question .given")).to_have_count(2)
    page.set_viewport_size({"width": 1024, "height": 700})
    go(page, "Обзор")
    picture(page, "narrow")


def projects(page: Page, folder: Path, shared: Path) -> None:
    add_models(page, shared / "blocks/unmarked/AR.ifc")
    go(page, "Планы")
    press(page, "Подтвердить квартиры")
    go(page, "Обзор")
    drop(page.locator("h1"), shared / "plans/tower-unnamed/AR.ifc")
    answer(page, "рядом с прежним")
    told(page, "Подтверждение квартир снято")
    press(page, "Закрыть")
    button(page.locator(".row", has_text="AR (2).ifc"), "Убрать").click()
    told(page, "подтверждение действует")
    press(page, "Закрыть")
    expect(headline(page, "Количество квартир")).not_to_contain_text("оценка")

    (folder / "projects/AR").rename(folder / "projects/Корпус 1")
    told(page, "переименовали")
    press(page, "Закрыть")
    expect(page.locator(".project b")).to_have_text(["Корпус 1"])
    press(page, "В корзину")
    page.get_by_text("Корзина: 1").click()
    picture(page, "bin")
    press(page, "Восстановить")
    page.get_by_role("link", name="Корпус 1").click()
    expect(headline(page, "Количество квартир")).to_contain_text("10 шт.")
    expect(button(page, "Отменить правку")).to_be_enabled()


def outlines(page: Page, _: Path, shared: Path) -> None:
    """A measured figure opens to its body and to the outline of each storey."""
    add_models(page, shared / "envelopes/balconies.ifc")
    choose_document(page, "tep")
    go(page, "Документ")
    page.locator('[data-figure="tep.volume_above"]').click()
    expect(page.locator("canvas[data-drawn]")).to_be_visible()
    picture(page, "envelope")
    page.locator("canvas[data-drawn]").click()
    expect(page.locator(".card")).to_contain_text("Оболочка здания")
    page.locator('[data-figure="tep.building_area"]').click()
    press(page, "План")
    page.get_by_label("Срез по этажу").select_option(index=1)
    expect(page.locator("figure.plan")).to_contain_text("Балконы, лоджии и террасы: 18,00 м²")
    picture(page, "outlines")


STORIES = [models, tables, fields, pairs, projects, outlines]
