-- One row: an element that lacks a value for a cell of the passport, or holds a doubtful one.
-- Key: none; documents merge the remarks that repeat.
WITH empty AS (
    SELECT element, building, group_title AS subject, 'кадастровый номер' AS what, 'RUS_ZoneID у зоны или RUS_SpaceID у помещения' AS property
    FROM premises WHERE said_number IS NULL AND category <> 'common'
    UNION ALL
    SELECT element, building, group_title AS subject, 'номер' AS what, 'RUS_ZoneNumber у зоны или RUS_SpaceNumber у помещения' AS property
    FROM premises WHERE number IS NULL
    UNION ALL
    SELECT element, building, group_title AS subject, 'подъезд' AS what, 'RUS_EntranceNumber' AS property
    FROM premises WHERE entrance IS NULL AND category = 'apartment'
    UNION ALL
    SELECT element, building, 'Помещения' AS subject, 'код назначения' AS what, 'RUS_ZoneUseCode у зоны или RUS_SpaceUseCode у помещения' AS property
    FROM premises WHERE use_code IS NULL
    UNION ALL
    SELECT element, building, 'Помещения' AS subject, 'доступность для МГН' AS what, 'HandicapAccessible' AS property
    FROM premises WHERE is_accessible IS NULL
    UNION ALL
    SELECT element, building, 'Этажи' AS subject, 'назначение' AS what, 'RUS_StoreyUseName' AS property
    FROM counted_storeys WHERE fact(element, 'storey_use') IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'подъезд' AS what, 'RUS_EntranceNumber' AS property
    FROM lift_details WHERE entrance IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'тип' AS what, 'RUS_ElevatorType' AS property
    FROM lift_details WHERE kind IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'грузоподъёмность' AS what, 'CapacityWeight' AS property
    FROM lift_details WHERE capacity IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'число остановок' AS what, 'RUS_ElevatorStops' AS property
    FROM lift_details WHERE stops IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'заводской номер' AS what, 'SerialNumber' AS property
    FROM lift_details WHERE serial_number IS NULL
    UNION ALL
    SELECT element, building, 'Лифты' AS subject, 'срок службы' AS what, 'ExpectedServiceLife' AS property
    FROM lift_details WHERE service_life IS NULL
    UNION ALL
    SELECT element, building, 'Приборы учёта' AS subject, 'заводской номер' AS what, 'SerialNumber' AS property
    FROM meters WHERE serial_number IS NULL
    UNION ALL
    SELECT element, building, 'Приборы учёта' AS subject, 'срок службы' AS what, 'ExpectedServiceLife' AS property
    FROM meters WHERE service_life IS NULL
    UNION ALL
    SELECT element, building, 'Приборы учёта' AS subject, 'изготовитель' AS what, 'Manufacturer' AS property
    FROM meters WHERE manufacturer IS NULL
    UNION ALL
    SELECT element, building, 'Приборы учёта' AS subject, 'гарантия' AS what, 'WarrantyPeriod' AS property
    FROM meters WHERE warranty IS NULL
    UNION ALL
    SELECT element, building, 'Конструкции' AS subject, 'материал' AS what, 'материал элемента или его слоёв' AS property
    FROM building_parts WHERE materials IS NULL AND part <> 'opening'
    UNION ALL
    SELECT element, building, 'Конструкции' AS subject, 'наружная стена или внутренняя' AS what, 'Pset_WallCommon.IsExternal' AS property
    FROM building_parts WHERE part = 'wall'
    UNION ALL
    SELECT element, building, 'Конструкции' AS subject, 'код элемента' AS what, 'RUS_ElementCode' AS property
    FROM building_parts WHERE code IS NULL
    UNION ALL
    SELECT element, building, 'Инженерное оборудование' AS subject, 'код элемента' AS what, 'RUS_ElementCode' AS property
    FROM equipment WHERE code IS NULL
)

SELECT element, building, subject, CONCAT('Не указано: ', what, '.') AS message,
    CONCAT('Заполните в модели ', property, '.') AS hint
FROM empty
UNION ALL
SELECT element, building, group_title AS subject, 'Кадастровый номер не принят: ожидается вид 77:01:0004012:15.' AS message,
    'Исправьте в модели RUS_ZoneID или RUS_SpaceID.' AS hint
FROM premises WHERE said_number IS NOT NULL AND cadastral_number IS NULL AND category <> 'common'
