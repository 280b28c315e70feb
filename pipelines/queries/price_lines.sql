-- One row: a line of the whole project's bill, with its price for one of its own units.
WITH typed AS (
    SELECT fold(section) AS section_key, FIRST(reference) AS reference FROM drawings
    GROUP BY 1
),

lines AS (
    SELECT bill, line_key, number, section, section_title, name, unit, quantity, fold(section) AS section_key
    FROM bill_lines
    WHERE bill = 0
)

SELECT
    l.line_key, l.number, l.section, l.section_title, t.reference AS drawings, l.name, l.unit, l.quantity,
    ROUND(e.price / e.unit_size, 6) AS price, e.cost, e.number IS NOT NULL AS is_needed,
    CASE
        WHEN e.number IS NULL THEN 'Эти изделия уже расценены в другой единице'
        WHEN e.unit_size <> 1 THEN CONCAT(number_text(e.price, 2), ' руб. за ', e.price_unit)
        WHEN STRPOS(e.reason, '«') > 0 THEN e.reason
    END AS note
FROM lines AS l
LEFT JOIN estimate_lines AS e ON e.bill = l.bill AND e.number = l.number
LEFT JOIN typed AS t ON t.section_key = l.section_key
ORDER BY l.number
