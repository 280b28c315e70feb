-- One row: a price that names a line of a bill. `place` 1 is the one to use: a fitting unit first, then the name with
-- the key or the code, the code, the key, the full name, a pattern or the short name, and the order of the table.
-- Key: bill, number, place
WITH codes AS (
    SELECT work_code, fold(COALESCE(regexp_extract(work_code, '(?i)^(?:ГЭСН|ФЕР)\s*(\d.*)$'), work_code)) AS code_key
    FROM (
        SELECT work_code FROM bill_lines
        UNION
        SELECT work_code FROM unit_prices
    ) AS written
),

lines AS (
    SELECT
        l.bill, l.building, l.number, l.line_key, l.name, l.unit, c.code_key, fold(l.name) AS name_key,
        fold(l.short_name) AS short_key
    FROM bill_lines AS l LEFT JOIN codes AS c ON c.work_code = l.work_code
),

rates AS (
    SELECT p.*, c.code_key FROM unit_prices AS p LEFT JOIN codes AS c ON c.work_code = p.work_code
),

-- A price list may know a line by a former wording, or by its wording before the bands of norms parted it.
aliases AS (
    SELECT bill, line_key, wording AS name, 2.0 AS way FROM bill_items
    WHERE work_code IS NULL OR is_chosen
    UNION
    SELECT bill, line_key, norm_name AS name, 2.05 AS way FROM line_norms
    UNION
    SELECT bill, line_key, former_title AS name, 2.1 AS way FROM line_keys
    UNION
    SELECT bill, line_key, former_wording AS name, 2.2 AS way FROM line_keys
    UNION
    SELECT bill, line_key, first_wording AS name, 2.2 AS way FROM line_keys
    UNION
    SELECT bill, line_key, former_name AS name, 3.0 AS way FROM line_keys
),

spellings AS (
    SELECT bill, number, name, name_key, 2.0 AS way FROM lines
    UNION
    SELECT l.bill, l.number, a.name, fold(a.name) AS name_key, a.way
    FROM aliases AS a
    JOIN lines AS l ON l.bill = a.bill AND l.line_key = a.line_key
    WHERE a.name IS NOT NULL
),

-- Two lines may share a code, and the parts of a line that norms have split share its key.
found AS (
    SELECT l.bill, l.number, p.row, 0.0 AS way
    FROM lines AS l
    JOIN line_keys AS k ON k.bill = l.bill AND k.line_key = l.line_key
    JOIN prices AS p ON p.key = k.key
    JOIN rates AS r ON r.row = p.row AND r.name_key = l.name_key
    UNION ALL
    SELECT l.bill, l.number, p.row, l.way / 10 AS way
    FROM spellings AS l
    JOIN lines AS c ON c.bill = l.bill AND c.number = l.number
    JOIN rates AS p ON p.name_key = l.name_key AND p.code_key = c.code_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 1.0 AS way FROM lines AS l JOIN rates AS p ON p.code_key = l.code_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 2.0 AS way
    FROM lines AS l JOIN line_keys AS k ON k.bill = l.bill AND k.line_key = l.line_key JOIN prices AS p ON p.key = k.key
    UNION ALL
    -- A row with a key was written under today's names, one of which may be another line's former one.
    SELECT l.bill, l.number, p.row, l.way
    FROM spellings AS l
    JOIN rates AS p ON p.name_key = l.name_key
    JOIN prices AS typed ON typed.row = p.row
    WHERE typed.key IS NULL OR l.way < 2.1
    UNION ALL
    SELECT l.bill, l.number, p.row, 3.0 AS way FROM lines AS l JOIN rates AS p ON p.name_key = l.short_key
    UNION ALL
    SELECT l.bill, l.number, p.row, 3.0 AS way
    FROM spellings
            AS l CROSS JOIN (
        SELECT row, name AS pattern FROM rates
        WHERE is_pattern
    ) AS p
    WHERE matches(l.name, p.pattern)
),

-- A price for another code is for another work, whatever its name.
offers AS (
    SELECT
        l.bill, l.building, l.number, f.way AS nearness, p.row, p.line, p.price, p.price_unit, p.unit_size, p.source,
        p.is_pattern, COALESCE(p.unit <> l.unit, TRUE) AS is_misfit, p.unit IS NULL AS is_unit_unknown
    FROM (
        SELECT bill, number, row, MIN(way) AS way FROM found
        GROUP BY bill, number, row
    ) AS f
    JOIN lines AS l ON l.bill = f.bill AND l.number = f.number
    JOIN rates AS p ON p.row = f.row
    WHERE COALESCE(p.code_key = l.code_key, TRUE)
)

SELECT
    bill,
    building,
    number,
    CASE WHEN nearness = 0 THEN -1 ELSE CAST(FLOOR(nearness) AS INTEGER) END AS way,
    row,
    line,
    price,
    price_unit,
    unit_size,
    source,
    is_pattern,
    is_misfit,
    is_unit_unknown, ROW_NUMBER() OVER (PARTITION BY bill, number ORDER BY is_misfit, nearness, row) AS place
FROM offers
