-- One row: something that an assessment of fire safety needs and the model does not say.
-- Key: none; documents merge the remarks that repeat.
SELECT element, building, kind AS subject,
    CASE WHEN is_barrier THEN 'У противопожарных преград не указан предел огнестойкости.'
        ELSE 'У несущих элементов не указан предел огнестойкости.' END AS message,
    'Заполните FireRating или «Предел огнестойкости».' AS hint
FROM fire_ratings WHERE rating IS NULL AND (is_barrier OR is_bearing)
UNION ALL
SELECT element, building, 'Пожарные отсеки' AS subject,
    CASE WHEN is_in_several THEN 'Помещения входят в несколько отсеков; учтены в первом по номеру.'
        ELSE 'Помещения не отнесены к отсеку.' END AS message,
    'Включите помещение в одну зону «Пожарный отсек» или заполните RUS_FireCompartmentNumber.' AS hint
FROM fire_rooms WHERE compartment IS NULL OR is_in_several
UNION ALL
SELECT element, building, CONCAT('Пожарный отсек ', compartment) AS subject,
    'Не указан класс функциональной или конструктивной пожарной опасности.' AS message,
    'Заполните RPset_FireSafetyCommon у зоны отсека (IfcSpatialZone с типом FIRESAFETY).' AS hint
FROM fire_compartments
WHERE fact(element, 'fire_functional_class') IS NULL OR fact(element, 'fire_structural_class') IS NULL
UNION ALL
SELECT element, building, CONCAT('Пожарный отсек ', compartment) AS subject,
    'Площадь помещений не посчитана: не у всех она известна.' AS message,
    'Выгрузите помещения с геометрией или с NetFloorArea.' AS hint
FROM fire_compartments WHERE rooms > 0 AND area IS NULL
UNION ALL
SELECT b.element, b.building, 'Пожарные отсеки' AS subject,
    CONCAT('У здания указано отсеков: ', fact(b.element, 'fire_compartments'), ', а в модели выделено: ',
        CAST(c.compartments AS TEXT), '.') AS message,
    'Сверьте RUS_NumberOfFireCompartments с зонами и номерами отсеков.' AS hint
FROM buildings AS b
JOIN (SELECT building, COUNT(*) AS compartments FROM fire_compartments GROUP BY building) AS c
    ON c.building = b.building
WHERE fact_number(b.element, 'fire_compartments') <> c.compartments
