-- One row: what an element or a room gives to a line of the whole project's bill. Its main work comes first: that of
-- its main layer, before the other layers and what goes with them, such as formwork.
WITH own_works AS (
    SELECT element, rule, wording, MIN(layer) AS layer
    FROM (
        SELECT element, CAST(rule AS BIGINT) AS rule, CONCAT_WS(', ', name, details) AS wording, layer
        FROM element_works
        WHERE extra = '' AND is_billed
    ) AS worded
    GROUP BY element, rule, wording
),

items AS (
    SELECT element, line_key, rule, wording, quantity FROM bill_items
    WHERE bill = 0 AND element IS NOT NULL
),

lines AS (
    SELECT line_key, number FROM bill_lines
    WHERE bill = 0
),

shares AS (
    SELECT i.element, l.number, SUM(i.quantity) AS quantity, COALESCE(MIN(w.layer), 1000) AS layer
    FROM items AS i
    JOIN lines AS l ON l.line_key = i.line_key
    LEFT JOIN own_works AS w ON w.element = i.element AND w.rule = i.rule AND w.wording = i.wording
    GROUP BY i.element, l.number
)

SELECT element, number, quantity FROM shares
ORDER BY element, layer, number
