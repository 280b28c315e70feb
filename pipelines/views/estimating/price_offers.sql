-- One row: a price that names a line of a bill. `place` 1 is the one to use: a fitting unit first, then the code,
-- the full name, a pattern or the short name, and the order of the table.
-- Key: bill, number, place
WITH codes AS (
    SELECT work_code, fold(COALESCE(regexp_extract(work_code, '(?i)^(?:ГЭСН|ФЕР)\s*(\d.*)$'), work_code)) AS code_key
    FROM (SELECT work_code FROM bill_lines UNION SELECT work_code FROM unit_prices) AS written
),

lines AS (
    SELECT l.bill, l.building, l.number, l.line_key, l.name, l.unit, c.code_key, fold(l.name) AS name_key,
        fold(l.short_name) AS short_key
    FROM bill_lines AS l LEFT JOIN codes AS c ON c.work_code = l.work_code
),

rates AS (
    SELECT p.*, c.code_key FROM unit_prices AS p LEFT JOIN codes AS c ON c.work_code = p.work_code
),

-- A price list may know a line by its wording before it was tidied or parted by the bands of norms, and slabs' formwork
-- by its name in version 0.1.
spellings AS (
    SELECT bill, number, name, name_key FROM lines
    UNION
    SELECT l.bill, l.number, i.spelling AS name, fold(i.spelling) AS name_key
    FROM (
        SELECT DISTINCT bill, line_key, COALESCE(name || ', ' || original, wording) AS spelling FROM bill_items
        WHERE work_code IS NULL OR is_chosen
    ) AS i
    JOIN lines AS l ON l.bill = i.bill AND l.line_key = i.line_key
),

found AS (
    SELECT l.bill, l.number, p.row, 1 AS way FROM lines AS l JOIN rates AS p ON p.code_key = l.code_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 2 AS way FROM spellings AS l JOIN rates AS p ON p.name_key = l.name_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 3 AS way FROM lines AS l JOIN rates AS p ON p.name_key = l.short_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 3 AS way
    FROM spellings AS l CROSS JOIN (SELECT row, name AS pattern FROM rates WHERE is_pattern) AS p
    WHERE matches(l.name, p.pattern)
),

-- A price for another code is for another work, whatever its name.
offers AS (
    SELECT l.bill, l.building, l.number, f.way, p.row, p.line, p.price, p.price_unit, p.unit_size, p.source,
        p.is_pattern, COALESCE(p.unit <> l.unit, TRUE) AS is_misfit, p.unit IS NULL AS is_unit_unknown
    FROM (SELECT bill, number, row, MIN(way) AS way FROM found GROUP BY bill, number, row) AS f
    JOIN lines AS l ON l.bill = f.bill AND l.number = f.number
    JOIN rates AS p ON p.row = f.row
    WHERE COALESCE(p.code_key = l.code_key, TRUE)
)

SELECT bill, building, number, way, row, line, price, price_unit, unit_size, source, is_pattern, is_misfit,
    is_unit_unknown, ROW_NUMBER() OVER (PARTITION BY bill, number ORDER BY is_misfit, way, row) AS place
FROM offers
