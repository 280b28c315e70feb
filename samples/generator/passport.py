"""What the model says of the plot, the building and its storeys. All of it is fictional."""

from decimal import Decimal

from .catalog import Sets
from .geometry import area
from .house import House, Level
from .step import typed

PROJECT_NAME = "Жилой комплекс «Образец» (вымышленный пример)"
AUTHORITY = "Администрация вымышленного города Примерска"
AUTHORITY_INN = "0000000018"
NOT_REGISTERED: Sets = {"RPset_RegistrationCommon": {"RUS_ExistingGUN": "не присваивался"}}
PEOPLE_IN_COMMERCIAL_UNIT = 12


def cadastral_number(building: int, item: int = 0) -> str:
    return f"00:00:{building:07}:{item + 1}"


def site_area(house: House, buildings: int) -> Decimal:
    return area(house.plot.outline) * buildings


def land_use_code(storeys: int) -> str:
    """Low-rise, mid-rise or high-rise housing."""
    return "2.1.1" if storeys <= 4 else "2.5" if storeys <= 8 else "2.6"


def site_sets(house: House, buildings: int) -> Sets:
    built_up = area(house.footprint.outline) * buildings
    return {
        "Pset_SiteCommon": {"BuildableArea": typed("IfcAreaMeasure", built_up)},
        "Pset_LandRegistration": {
            "LandID": typed("IfcIdentifier", cadastral_number(0)),
            "IsPermanentID": True,
        },
        "RPset_LandCommon": {"RUS_LandUseCode": land_use_code(len(house.storeys))},
        "Qto_SiteBaseQuantities": {"GrossArea": site_area(house, buildings)},
    }


def capacity(house: House, level: Level) -> int:
    apartments = [unit for unit in house.apartments if unit.level is level]
    commercial_units = sum(unit.level is level for unit in house.units) - len(apartments)
    living_rooms = sum(room.kind == "living" for unit in apartments for room in unit.rooms)
    return living_rooms + commercial_units * PEOPLE_IN_COMMERCIAL_UNIT


def building_sets(house: House) -> Sets:
    rooms = house.rooms_outside_units + [room for unit in house.units for room in unit.rooms]
    net_area = sum(area(room.outline) for room in rooms)
    fire_height = house.storeys[-1].elevation + 1000.0
    return {
        **NOT_REGISTERED,
        "Pset_BuildingCommon": {
            "BuildingID": typed("IfcIdentifier", cadastral_number(house.number)),
            "FireProtectionClass": "II",
            "NetPlannedArea": typed("IfcAreaMeasure", net_area),
            "NumberOfStoreys": len(house.occupied),
            "YearOfConstruction": "2026",
            "YearOfLastRefurbishment": "не проводилась",
            "IsLandmarked": typed("IfcLogical", False),
        },
        "RPset_BuildingCredits": {
            "RUS_Customer": "ООО «Специализированный застройщик «Образец»",
            "RUS_Supplier": "ООО «Вымышленное проектное бюро»",
            "RUS_GAP": "Образцова А. А. (вымышленное лицо)",
            "RUS_GIP": "Примеров И. И. (вымышленное лицо)",
            "RUS_ProjectName": PROJECT_NAME,
            "RUS_ProjectCode": "ОБР-2025-01",
            "RUS_BuildingName": f"Многоквартирный жилой дом, корпус {house.number}",
        },
        "RPset_BuildingCommon": {
            "RUS_BuildingID_GAR": f"00000000-0000-4000-8000-{house.number:012}",
            "RUS_BuildingType": "многоквартирный дом",
            "RUS_BuildingUseCode": use_code(len(house.storeys)),
            "RUS_YearOfCommissioning": "2026",
            "RUS_BuildingDesignType": "Индивидуальный проект",
            "RUS_BuildingDesignSubtype": "Монолитный секционный",
            "RUS_FireSafetyHeight": typed("IfcLengthMeasure", fire_height),
            "RUS_EntrancesPcs": len(house.sections),
            "RUS_EntrancesMGNEquipped": True,
            "RUS_BuildingEEClass": "B",
            "RUS_BuildingComfortLevel": "эконом класс",
            "RUS_RooftopHelipad": False,
            "RUS_BuildingCapacityPeople": sum(capacity(house, level) for level in house.storeys),
            "RUS_KorpusNumber": str(house.number),
        },
        "RPset_ConstructionPermit": {
            "RUS_ConstructPermitNum": "00-00-001-2025",
            "RUS_ConstructPermitDate": typed("IfcDate", "2025-03-03"),
            "RUS_ConstructPermitAuth": typed("IfcText", AUTHORITY),
            "RUS_ConstructPermitINN": AUTHORITY_INN,
            "RUS_ConstructPermitValidTerm": 24,
            "RUS_ConstructPermitRevDate": typed("IfcDate", "2025-09-01"),
        },
        "RPset_CommissioningPermit": {
            "RUS_CommissPermitNum": f"00-00-{house.number:03}-2026",
            "RUS_CommissPermitDate": typed("IfcDate", "2026-11-16"),
            "RUS_CommissPermitAuth": typed("IfcText", AUTHORITY),
            "RUS_CommissPermitINN": AUTHORITY_INN,
            "RUS_CommissPermitRevDate": typed("IfcDate", "2026-11-30"),
        },
        "RPset_FireSafetyCommon": {
            "RUS_ConstructiveFireHazardClass": "С0",
            "RUS_FunctionalFireHazardClass": "Ф1.3",
            "RUS_SmokeVentilationSystem": True,
            "RUS_AutomaticFireExtinguishingInstallations": False,
            "RUS_NumberOfFireCompartments": 2,
            "RUS_NumberOfFireLanes": 2,
            "RUS_NumberOfAccessFireTrucks": 1,
            "RUS_FireAlarmSystem": True,
            "RUS_WarningAndEvacuationControlSystemType": "1",
            "RUS_InternalFireWaterSupplySystem": False,
            "RUS_ExternalFireWaterSupplySystem": True,
        },
        "RPset_GOST70346": {"RUS_GOST70346_1.5": 2, "RUS_GOST70346_1.7": 0, "RUS_GOST70346_4.9": 3},
        "Qto_BuildingBaseQuantities": {
            "Height": house.height,
            "FootprintArea": area(house.footprint.outline),
        },
    }


def use_code(storeys: int) -> str:
    """The classifier of buildings divides apartment houses by their number of storeys."""
    return f"01.02.001.{2 + sum(storeys > limit for limit in (2, 5, 10, 16)):03}"


def storey_sets(house: House, level: Level) -> Sets:
    return {
        "Pset_BuildingStoreyCommon": {
            "AboveGround": typed("IfcLogical", level.elevation >= 0),
            "EntranceLevel": level.elevation == 0,
        },
        "RPset_BuildingStoreyCommon": {
            "RUS_StoreyNumber": str(level.number),
            "RUS_StoreyUseName": level.use,
            "RUS_StoreyUseCode": level.code,
            "RUS_StoreyCapacityPeople": capacity(house, level),
        },
    }
