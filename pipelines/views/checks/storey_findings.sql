-- One row: a storey that the files of a project describe differently.
-- Key: none; documents merge the remarks that repeat.
WITH deliveries AS (
    SELECT element AS delivery, COALESCE(same_as, element) AS element, file, building, elevation,
        COALESCE(name, '') AS name, fold(COALESCE(name, '')) AS folded
    FROM elements
    WHERE class = 'IfcBuildingStorey'
),

-- Storeys of one name at different elevations have not been merged.
pairs AS (
    SELECT a.element, a.name, a.elevation, b.name AS other_name, b.elevation AS other_elevation,
        a.file, b.file AS other_file, a.folded <> b.folded AS is_renamed
    FROM deliveries AS a
    JOIN deliveries AS b ON b.building = a.building
    WHERE a.file < b.file AND (a.element = b.element OR a.folded = b.folded AND a.folded <> '')
),

-- Sections may each have a level of one name, so one match in the other file is enough.
nearest AS (
    SELECT *, MIN(ABS(elevation - other_elevation)) OVER (PARTITION BY element, file, other_file) AS shift FROM pairs
),

stated AS (
    SELECT d.element, d.name, d.file, a.set_name, a.name AS property,
        COALESCE(filled(a.text), CAST(a.boolean AS TEXT), number_text(a.number, 3)) AS value
    FROM (SELECT * FROM attributes WHERE name IN ('AboveGround', 'RUS_StoreyNumber', 'RUS_StoreyUseCode')) AS a
    JOIN deliveries AS d ON d.delivery = a.element
),

disputed AS (
    SELECT element, property, MIN(name) AS name, MIN(value) AS one, MAX(value) AS other
    FROM stated
    WHERE value IS NOT NULL
    GROUP BY element, set_name, property
)

SELECT 'storey_differs' AS rule, '*' AS scenarios, p.element, CONCAT('Этаж «', p.name, '»') AS subject,
    CONCAT(
        'Файлы расходятся: в ', f.name, ' отметка ', COALESCE(number_text(p.elevation, 3), 'не задана'),
        ', а в ', g.name,
        ' это «', p.other_name, '» с отметкой ', COALESCE(number_text(p.other_elevation, 3), 'не задана'), '.'
    ) AS message,
    'Задайте этажу одно название и одну отметку во всех файлах.' AS hint
FROM nearest AS p
JOIN files AS f ON f.file = p.file
JOIN files AS g ON g.file = p.other_file
WHERE p.is_renamed OR p.shift > 0.005
UNION ALL
SELECT 'storey_disputed' AS rule, '15-17 19-21' AS scenarios, element, CONCAT('Этаж «', name, '»') AS subject,
    CONCAT('Файлы расходятся в значении ', property, ': «', one, '» и «', other, '».') AS message,
    'Задайте этажу одно значение во всех файлах.' AS hint
FROM disputed WHERE one <> other
