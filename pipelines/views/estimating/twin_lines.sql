-- One row: a line of precast units or piles, and its `twin`, which has the same ones in the other unit.
-- `is_covered` says that a price or a norm of the twin leaves nothing of this line unpaid.
-- Key: bill, line_key, twin
WITH counts AS (
    SELECT DISTINCT i.bill, i.line_key, i.element
    FROM bill_items AS i
    SEMI JOIN (
        SELECT CAST(rule AS BIGINT) AS rule FROM work_rules
        WHERE extra = 'штуки'
    ) AS r
        ON r.rule = i.rule
),

volumes AS (
    SELECT DISTINCT i.bill, i.line_key, i.element
    FROM bill_items AS i
    SEMI JOIN (
        SELECT element, CAST(rule AS BIGINT) AS rule FROM element_works
        WHERE extra = '' AND layer <= 1
    ) AS w ON w.element = i.element AND w.rule = i.rule
),

sizes AS (
    SELECT bill, line_key, COUNT(DISTINCT element) AS elements FROM bill_items
    GROUP BY bill, line_key
),

pairs AS (
    SELECT DISTINCT c.bill, c.line_key, v.line_key AS twin
    FROM counts AS c JOIN volumes AS v ON v.bill = c.bill AND v.element = c.element
)

SELECT bill, line_key, twin, TRUE AS is_covered FROM pairs
UNION ALL
SELECT p.bill, p.twin AS line_key, p.line_key AS twin, c.elements = v.elements AS is_covered
FROM pairs AS p
JOIN sizes AS c ON c.bill = p.bill AND c.line_key = p.line_key
JOIN sizes AS v ON v.bill = p.bill AND v.line_key = p.twin
