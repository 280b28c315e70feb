-- One row: the key of a line of the whole project's bill, and a name under which `norm_choices` gives it a norm.
WITH items AS (
    SELECT item, line_key FROM bill_items
    WHERE bill = 0 AND line_key = parameter('line')
),

keys AS (
    SELECT line_key, MIN(key) AS key FROM line_keys
    WHERE bill = 0
    GROUP BY line_key
)

SELECT DISTINCT k.key, c.name
FROM items AS i
JOIN keys AS k ON k.line_key = i.line_key
LEFT JOIN choices_in_force AS c ON c.item = i.item
