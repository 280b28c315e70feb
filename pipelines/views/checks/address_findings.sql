-- One row: a part of its address that a building lacks. IDS cannot follow a building to its address.
-- Key: none; documents merge the remarks that repeat.
WITH parts AS (
    SELECT 'Country' AS name, 'Страна' AS title
    UNION ALL SELECT 'Region' AS name, 'Регион' AS title
    UNION ALL SELECT 'Town' AS name, 'Город' AS title
    UNION ALL SELECT 'AddressLines' AS name, 'Улица и дом' AS title
),

wanted AS (
    SELECT e.element, p.name, p.title
    FROM (SELECT element FROM elements WHERE class = 'IfcBuilding') AS e
    CROSS JOIN parts AS p
),

given AS (
    SELECT DISTINCT element, name, filled(text) AS value
    FROM (SELECT element, name, text FROM attributes WHERE set_name = 'BuildingAddress') AS a
    WHERE filled(text) IS NOT NULL
)

SELECT CONCAT('address_', w.name) AS rule, '19 20' AS scenarios, w.element,
    CONCAT(w.title, ' (', w.name, ')') AS subject, 'Нет в адресе здания.' AS message,
    'Заполните адрес здания (BuildingAddress) в каждом файле.' AS hint
FROM wanted AS w
LEFT JOIN given AS g ON g.element = w.element AND g.name = w.name
WHERE g.value IS NULL
