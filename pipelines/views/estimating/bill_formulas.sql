-- One row: a line's quantity and what gives it: the sizes of a lone element, the sum of elements while they are few or
-- alike, else the sum of storeys.
-- Key: bill, line_key
WITH lines AS (
    SELECT bill, line_key, ROUND(SUM(quantity), 3) AS quantity, COUNT(*) AS items, COUNT(element) AS model_items,
        MIN(formula) AS own_formula, CASE WHEN MIN(factor) = MAX(factor) THEN MIN(factor) ELSE 1.0 END AS factor
    FROM bill_items
    GROUP BY bill, line_key
),

terms AS (
    SELECT i.bill, i.line_key, i.storey, i.quantity / l.factor AS term
    FROM bill_items AS i JOIN lines AS l ON l.bill = i.bill AND l.line_key = i.line_key
),

of_elements AS (
    SELECT bill, line_key, STRING_AGG(CAST(term AS TEXT), ' ') AS terms FROM terms GROUP BY bill, line_key
),

of_storeys AS (
    SELECT bill, line_key, STRING_AGG(CAST(term AS TEXT), ' ') AS terms
    FROM (SELECT bill, line_key, storey, SUM(term) AS term FROM terms GROUP BY bill, line_key, storey) AS sums
    GROUP BY bill, line_key
),

written AS (
    SELECT l.*, COALESCE(z.formula, sum_formula(e.terms, l.factor, l.quantity, 12)) AS by_elements,
        sum_formula(s.terms, l.factor, l.quantity) AS by_storeys
    FROM lines AS l
    JOIN of_elements AS e ON e.bill = l.bill AND e.line_key = l.line_key
    JOIN of_storeys AS s ON s.bill = l.bill AND s.line_key = l.line_key
    LEFT JOIN size_formulas AS z ON z.bill = l.bill AND z.line_key = l.line_key
)

SELECT bill, line_key, quantity, by_elements IS NULL AS sums_storeys,
    CASE WHEN items = 1 AND model_items = 0 THEN plain_formula(own_formula) ELSE COALESCE(by_elements, by_storeys) END
        AS formula
FROM written
