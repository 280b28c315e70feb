-- One row: a total that the model states and its own parts contradict.
-- Key: none; documents merge the remarks that repeat.
WITH holders AS (
    SELECT element, unit FROM apartment_rooms
    UNION
    SELECT element, element AS unit FROM apartments
),

-- The modeller may have rounded each room to 0.1 m².
slack AS (
    SELECT unit, 0.05 * COUNT(*) + 0.005 AS tolerance FROM apartment_rooms GROUP BY unit
),

held AS (
    SELECT h.element, a.number, a.living_area, a.area, a.total_area, s.tolerance
    FROM holders AS h
    JOIN apartments AS a ON a.element = h.unit
    JOIN slack AS s ON s.unit = h.unit
),

areas AS (
    SELECT element, number, tolerance, living_area AS computed,
        fact_number(element, 'stated_living_area') AS stated, fact_source(element, 'stated_living_area') AS source
    FROM held
    UNION ALL
    SELECT element, number, tolerance, area AS computed,
        fact_number(element, 'stated_apartment_area') AS stated,
        fact_source(element, 'stated_apartment_area') AS source
    FROM held
    UNION ALL
    SELECT element, number, tolerance, total_area AS computed,
        fact_number(element, 'stated_total_area') AS stated, fact_source(element, 'stated_total_area') AS source
    FROM held
),

levels AS (
    SELECT building, COUNT(*) AS total, SUM(CAST(is_above AS INTEGER)) AS above
    FROM (SELECT DISTINCT building, level, is_above FROM storeys WHERE is_counted) AS s
    GROUP BY building
),

entrances AS (
    SELECT building, COUNT(DISTINCT entrance) AS total FROM apartments WHERE entrance IS NOT NULL GROUP BY building
),

counts AS (
    SELECT b.element, CONCAT('Здание «', b.name, '»') AS subject, l.total AS storeys, l.above, e.total AS entrances,
        fact_number(b.element, 'stated_storeys') AS stated_storeys,
        fact_number(b.element, 'entrances') AS stated_entrances
    FROM buildings AS b
    LEFT JOIN levels AS l ON l.building = b.element
    LEFT JOIN entrances AS e ON e.building = b.element
)

SELECT 'apartment_area' AS rule, '15-17 19 20' AS scenarios, element,
    CONCAT('Квартира ', COALESCE(number, 'без номера')) AS subject,
    CONCAT(
        'В ', source, ' указано ', number_text(stated, 2),
        ' м², а по помещениям выходит ', number_text(computed, 2), ' м².'
    ) AS message,
    'Пересчитайте квартирографию в модели или проверьте виды помещений.' AS hint
FROM areas WHERE stated > 0 AND ABS(stated - computed) > tolerance
UNION ALL
-- Modellers state either count.
SELECT 'storey_count' AS rule, '17 21' AS scenarios, element, subject,
    CONCAT(
        'Указано этажей: ', number_text(stated_storeys), ', а в модели их ', CAST(storeys AS TEXT),
        ', надземных — ', CAST(above AS TEXT), '.'
    ) AS message,
    'Исправьте NumberOfStoreys или этажи модели.' AS hint
FROM counts WHERE stated_storeys <> storeys AND stated_storeys <> above
UNION ALL
-- An entrance may have no apartments, so only too small a number is wrong.
SELECT 'entrance_count' AS rule, '17' AS scenarios, element, subject,
    CONCAT(
        'Указано подъездов: ', number_text(stated_entrances), ', а у квартир их ', CAST(entrances AS TEXT), '.'
    ) AS message,
    'Исправьте количество подъездов или их номера у квартир.' AS hint
FROM counts WHERE stated_entrances < entrances
