"""When each part of a house was to be built, and when it was. The dates are fictional."""

from datetime import date, timedelta

from .catalog import Product, Sets
from .house import House, Level
from .step import Token, typed

BEGINNING = date(2025, 3, 10)
SPAN_DAYS = 540
FRAME, MASONRY, FILLINGS, FLOORS, SERVICES = range(5)
TRADES = {
    "IfcWall": MASONRY,
    "IfcRoof": MASONRY,
    "IfcDoor": FILLINGS,
    "IfcWindow": FILLINGS,
    "IfcRailing": FILLINGS,
    "IfcCovering": FLOORS,
}
STRUCTURE = ("IfcSlab", "IfcColumn", "IfcBeam", "IfcStair", "IfcStairFlight")
STEPS_BETWEEN_TRADES = 2
DAYS_LATE = {FRAME: 0, MASONRY: 9, FILLINGS: 14, FLOORS: 5, SERVICES: -4}


def day(value: date) -> Token:
    return typed("IfcDate", value.isoformat())


def trade_of(product: Product) -> int:
    if product.entity in STRUCTURE or product.predefined_type == "SHEAR":
        return FRAME
    return TRADES.get(product.entity, SERVICES)


def construction_works(house: House, product: Product, level: Level) -> Sets:
    """Each level is a захватка, and the trades follow one another up the house."""
    trade, place = trade_of(product), house.levels.index(level)
    step = timedelta(SPAN_DAYS // (len(house.levels) + SERVICES * STEPS_BETWEEN_TRADES))
    start = BEGINNING + step * (place + trade * STEPS_BETWEEN_TRADES)
    end, late = start + step - timedelta(1), timedelta(DAYS_LATE[trade])
    return {
        "RPset_ConstructionWorks": {
            "RUS_DivisionNumber": str(place + 1),
            "RUS_StartDatePlan": day(start),
            "RUS_EndDatePlan": day(end),
            "RUS_StartDateIs": day(start + late // 2),
            "RUS_EndDateIs": day(end + late),
        }
    }
