"""The floor plans of one section, drawn as grids with north on top.

A cell is a unit's letter followed by a key of `USES`, and a digit if the unit has several such
rooms. Equal cells make one room. The unit "-" is the rest of the building; "." is outdoors.
"""

from typing import NamedTuple


class Use(NamedTuple):
    name: str
    kind: str
    code: str
    entered_from: str = ""
    """Keys of the rooms that may hold its door, best first."""
    daylit: bool = False


USES = {
    "l": Use("Гостиная", "living", "AAA", "h", daylit=True),
    "s": Use("Спальня", "living", "AAA", "h", daylit=True),
    "c": Use("Детская", "living", "AAA", "h", daylit=True),
    "n": Use("Жилая комната с кухней-нишей", "living", "AAA", "h", daylit=True),
    "k": Use("Кухня", "kitchen", "BBA", "h", daylit=True),
    "h": Use("Прихожая", "auxiliary", "FBA", "C"),
    "b": Use("Санузел", "auxiliary", "ABA", "hom"),
    "w": Use("Гардеробная", "auxiliary", "CAK", "h"),
    "p": Use("Кладовая", "auxiliary", "CAN", "hom"),
    "g": Use("Лоджия", "loggia", "AAB", "k"),
    "y": Use("Балкон", "balcony", "AAB", "s"),
    "o": Use("Офисное помещение", "commercial", "BAA", ".", daylit=True),
    "m": Use("Торговый зал", "commercial", "BAD", ".", daylit=True),
    "S": Use("Лестничная клетка", "common", "EAD", "CVA"),
    "L": Use("Лифтовой холл", "common", "AAC", "CA", daylit=True),
    "C": Use("Межквартирный коридор", "common", "FBA", "V"),
    "V": Use("Вестибюль", "common", "FBA", ".", daylit=True),
    "R": Use("Колясочная", "common", "CAN", "L"),
    "X": Use("Шахта лифта", "shaft", "", "L"),
    "K": Use("Внеквартирная кладовая", "storeroom", "CAN", "AL"),
    "P": Use("Машино-место", "parking", "CBD"),
    "A": Use("Проезд", "aisle", "FFD"),
    "T": Use("Индивидуальный тепловой пункт (ИТП)", "technical", "DAC", "A"),
    "E": Use("Электрощитовая", "technical", "DAA", "A"),
    "W": Use("Насосная", "technical", "DAC", "A"),
    "F": Use("Венткамера", "technical", "DAC", "A"),
}

COMMON_UNIT = "-"
APARTMENT = "Квартира"
COMMERCIAL_UNITS = {
    "O": "Нежилое помещение (офис)",
    "Q": "Нежилое помещение (офис)",
    "M": "Нежилое помещение (магазин)",
}

COLUMN_WIDTHS = (
    *(2100, 1300, 3200, 3200, 3400, 1900, 1900),
    *(2900, 1900, 2100),
    *(1900, 1500, 3200, 1300, 2100),
)
BALCONY_DEPTH = 1500
ROW_DEPTHS = (BALCONY_DEPTH, 4400, 2200, 2000, 2200, 4400, BALCONY_DEPTH)
SECTION_LENGTH = sum(COLUMN_WIDTHS)
HOUSE_DEPTH = sum(ROW_DEPTHS[1:-1])


class Plan(NamedTuple):
    drawing: str
    row_depths: tuple[int, ...] = ROW_DEPTHS
    in_even_sections: tuple[tuple[str, str], ...] = ()
    """Replacements in the drawing of every second section, which is also mirrored."""
    underground: bool = False


TYPICAL = Plan("""
    .   .   Ay  .   Ag  .   .   .   .   .   .   .   By  .   .
    Al  Al  As1 As2 Ak  Ac  Ac  -S  -L  -R  Bk  Bk  Bs  Bl  Bl
    Al  Ah  Ah  Ah  Ah  Ah  Ab1 -S  -L  -X  Bb  Bh  Bh  Bh  Bl
    Aw  Aw  Ab2 Fb  -C  -C  -C  -C  -C  -C  -C  -C  Bp  Cp  Cp
    Fl  Fh  Fh  Fh  Fh  Eh  Eb  Dh  Dh  Db  Cb  Ch  Ch  Ch  Cl
    Fl  Fl  Fs1 Fs2 Fk  En  En  Dk  Dl  Dl  Ck  Ck  Cs  Cl  Cl
    .   .   Fy  .   Fg  .   .   Dg  .   .   Cg  Cg  .   .   .
""")

GROUND = Plan(
    """
    .   .   .   .   .   .   .   .   .   .   .   .   .   .   .
    Oo  Oo  Oo  Oo  Oo  Oo  Oo  -S  -L  -R  Bk  Bk  Bs  Bl  Bl
    Oo  Oo  Oo  Oo  Oo  Oo  Ob  -S  -L  -X  Bb  Bh  Bh  Bh  Bl
    Mp  Mp  Mm  Mm  Mm  Mm  Mb  -C  -C  -C  -C  -C  Bp  Cp  Cp
    Mm  Mm  Mm  Mm  Mm  Mm  Mm  -V  -V  -V  Cb  Ch  Ch  Ch  Cl
    Mm  Mm  Mm  Mm  Mm  Mm  Mm  -V  -V  -V  Ck  Ck  Cs  Cl  Cl
    .   .   .   .   .   .   .   .   .   .   .   .   .   .   .
    """,
    in_even_sections=(("Mm", "Qo"), ("M", "Q")),
)

BASEMENT = Plan(
    """
    .   .   .   .   .   .   .   .   .   .   .   .   .   .   .
    -T  -T  -T  -E  -K1 -K2 -K3 -S  -L  -K4 -K5 -K6 -K7 -K8 -K8
    -A  -A  -A  -A  -A  -A  -A  -S  -L  -X  -A  -A  -A  -A  -A
    -A  -A  -A  -A  -A  -A  -A  -A  -A  -A  -A  -A  -A  -A  -A
    -P1 -P1 -P2 -P3 -P4 -P5 -P5 -A  -A  -A  -P6 -P6 -P7 -P8 -P8
    .   .   .   .   .   .   .   .   .   .   .   .   .   .   .
    """,
    row_depths=(BALCONY_DEPTH, 4400, 2200, 3000, 5600, BALCONY_DEPTH),
    in_even_sections=(("-T", "-W"), ("-E", "-F")),
    underground=True,
)
