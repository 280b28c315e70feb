-- One row: a line of the whole project's bill, with its norm.
WITH chosen AS (
    SELECT DISTINCT line_key FROM bill_items
    WHERE is_chosen
)

SELECT
    l.line_key, l.number, l.section_title, l.name, l.unit, l.quantity, l.work_code, l.norm_name, l.norm_unit,
    l.norm_quantity, l.lack, c.line_key IS NOT NULL AS is_chosen
FROM line_norms AS l
LEFT JOIN chosen AS c ON c.line_key = l.line_key
WHERE l.bill = 0
ORDER BY l.number
