"""The road in metres. It runs along X, then bends left; only the straight is built up."""

from dataclasses import dataclass, field
from typing import TypeAlias

Sets: TypeAlias = dict[str, dict[str, str | float]]

FILE_STEM = "0000-00_П_ТКР"
TITLE = "Вымышленная_автодорога_Образцово–Примерное"
AXIS = "Основной_ход"
STRAIGHT, ARC, RADIUS = 1000.0, 234.56, 500.0
# The subgrade is level, and the ground falls evenly from above it to below it.
SUBGRADE_WIDTH, SUBGRADE_LEVEL, GROUND_AT_START, GROUND_AT_END = 12.0, 100.0, 101.0, 97.0
# A name, the kind of take, and the strip's right edge and width.
LAND = [
    ("Полоса_отвода", "Постоянный отвод", -14.0, 28.0),
    ("Полоса_для_работ", "Временный отвод", 14.0, 6.0),
]
CLASSES = {
    "HAB": ("сооружение автомобильной дороги вне населённых пунктов", "CEn"),
    "FAF": ("полоса отвода автомобильной дороги", "RZo"),
    "NCA": ("дорожное покрытие", "Com"),
    "NDA": ("бордюр", "Com"),
    "PHD": ("знак", "Com"),
    "PHE": ("разметка", "Com"),
    "RQC": ("шумовой барьер", "Com"),
    "RUA": ("ограждение", "Com"),
    "ULA": ("несущий слой", "Com"),
    "ULL": ("подпорная стенка", "Com"),
    "UMQ": ("насыпь", "Com"),
    "WMB": ("водосточный желоб", "Com"),
    "WPA": ("труба", "Com"),
}


def classified(code: str) -> Sets:
    name, table = CLASSES[code]
    return {
        "МОГЭ_КСИ": {
            "КСИ Код класса#XNKC0001": code,
            "КСИ Наименование класса#XNKC0002": name,
            "КСИ Класс строительной информации#XNKC0003": table,
        }
    }


AXIS_SETS: Sets = classified("HAB") | {
    "МОГЭ_Информация": {
        "Категория": "IV",
        "Полосы движения ПК0": "2",
        "Расчетная скорость ПК0": "80",
        "Расчетная скорость ПК1000": "60",
        "Интенсивность в сутки ПК0": "1400",
        "Интенсивность в сутки ПК620.5": "900",
    }
}


@dataclass(frozen=True)
class Part:
    """A box, from its least corner. `stated` names the sizes that its properties repeat."""

    name: str
    code: str
    tag: str
    entity: str
    corner: tuple[float, float, float]
    size: tuple[float, float, float]
    stated: str
    information: dict[str, str | float]
    rebar: dict[str, str | float] = field(default_factory=dict)

    def sets(self) -> Sets:
        x, y, z = self.size
        sizes = {"Длина": max(x, y), "Толщина": z, "Площадь": x * y, "Объем": x * y * z}
        sets: Sets = {
            **classified(self.code),
            "МОГЭ_Информация": self.information,
            "МОГЭ_Геометрические_параметры": {n: round(sizes[n], 3) for n in self.stated.split()},
            "МОГЭ_Строительные_параметры": self.rebar,
        }
        return {name: values for name, values in sets.items() if values}


def layer(code: str, material: str, width: float, bottom: float, thickness: float) -> Part:
    corner, size = (0, -width / 2, SUBGRADE_LEVEL + bottom), (STRAIGHT, width, thickness)
    name, stated = "Слой_" + material.replace(" ", "_"), "Толщина Площадь Объем"
    return Part(name, code, "Surface", "IfcCourse", corner, size, stated, {"Материал": material})


# fmt: off
PARTS = [
    layer("ULA", "Песок средней крупности", 12, 0, 0.3),
    layer("ULA", "Щебень М800", 7.6, 0.3, 0.2),
    layer("NCA", "Асфальтобетон А22Нн", 7, 0.5, 0.07),
    layer("NCA", "Асфальтобетон А16Вн", 7, 0.57, 0.05),
    Part("Борт_слева", "NDA", "PlanFeature", "IfcKerb", (100, 3.5, 100.5), (250.5, 0.18, 0.3),
         "Длина", {"Марка": "БР100.30.18"}),
    Part("Борт_справа", "NDA", "PlanFeature", "IfcKerb", (100, -3.68, 100.5), (120, 0.18, 0.3),
         "Длина", {"Марка": "БР100.30.18"}),
    Part("Лоток", "WMB", "PlanFeature", "IfcPipeSegment.GUTTER", (0, 5.4, 100.3), (240, 0.5, 0.2),
         "Длина", {"Марка": "Б-1-20-50"}),
    Part("Труба_ПК8", "WPA", "PlanFeature", "IfcPipeSegment.CULVERT", (800, -10.15, 97.8),
         (1.5, 20.3, 1.5), "Длина", {"Отверстие": "1.250x1.250", "Материал": "Железобетон"}),
    Part("Ограждение", "RUA", "PlanFeature", "IfcRailing", (700, -5, 100.3), (300, 0.2, 1.1),
         "Длина", {"Марка": "21ДО/190-0,75x2,0"}),
    Part("Осевая_линия", "PHE", "PlanFeature", "IfcSurfaceFeature.LINEMARKING", (0, -0.05, 100.62),
         (STRAIGHT, 0.1, 0.003), "Длина Площадь",
         {"Номер разметки": "1.1", "Материал": "Термопластик"}),
    Part("Экран", "RQC", "PlanFeature", "IfcCurtainWall", (400, 5.7, 100.3), (90, 0.2, 3),
         "Длина", {"Тип защиты от шума": "Звукопоглощающий"}),
    Part("Знак_1", "PHD", "CgPoint", "IfcSign", (50, -5.5, 102), (0.02, 0.7, 0.7),
         "", {"Номер знака": "2.1"}),
    Part("Знак_2", "PHD", "CgPoint", "IfcSign", (950, -5.9, 102), (0.02, 0.7, 0.7),
         "", {"Номер знака": "3.24"}),
    Part("Подпорная_стена", "ULL", "Parcel", "IfcWall.RETAININGWALL", (940, 6, 97), (60, 0.5, 3),
         "Объем", {"Материал": "Бетон B30 F200 W6"}, {"A400C_20": 62.0, "A240_8": 11.5}),
]
# fmt: on
