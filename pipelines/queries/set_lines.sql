-- One row: a line of the whole project's bill. `row` is that of `work_sets` which made it what it is, and `pick` would
-- find its elements for a new one. A line of rooms, or one that was typed in, has neither.
WITH shaped AS (
    SELECT element, CAST(rule AS BIGINT) AS rule, CONCAT_WS(', ', name, details) AS wording, unit, row FROM set_works
),

items AS (
    SELECT
        i.line_key, MIN(COALESCE(s.row, u.row)) AS row, MIN(i.wording) AS wording, MIN(i.own_code) AS code,
        MAX(CAST(i.element IS NOT NULL AND i.rule < 500000 AS INTEGER)) = 1 AS is_of_elements
    FROM bill_items AS i
    LEFT JOIN shaped AS s ON s.element = i.element AND s.rule = i.rule AND s.wording = i.wording AND s.unit = i.unit
    LEFT JOIN (SELECT DISTINCT place + 900000 AS rule, row FROM implied_works) AS u ON u.rule = i.rule
    WHERE i.bill = 0
    GROUP BY i.line_key
)

SELECT
    l.number, l.section, l.name, l.short_name, l.unit, l.quantity, i.row,
    CASE WHEN i.is_of_elements AND i.row IS NULL
            THEN COALESCE('Код = ' || i.code, 'Строка = ' || regexp_replace(i.wording, '[;|]', '*'))
    END AS pick
FROM bill_lines AS l
JOIN items AS i ON i.line_key = l.line_key
WHERE l.bill = 0
ORDER BY l.number
