-- One row: a line's quantity and what gives it. `formula` is arithmetic alone, for programs: the elements' sizes, else the
-- sum of their quantities or of the storeys'. `formula_text` is for people, and says which numbers are only the model's.
-- Key: bill, line_key
WITH lines AS (
    SELECT
        bill, line_key, ROUND(SUM(quantity), 3) AS quantity, COUNT(*) AS items, COUNT(element) AS model_items,
        MIN(formula) AS own_formula, MIN(factor) = MAX(factor) AS has_one_factor,
        CASE WHEN MIN(factor) = MAX(factor) THEN MIN(factor) ELSE 1.0 END AS factor,
        MIN(unit) AS unit,
        MAX(formula) = 'задано' AND MIN(formula) = 'задано' AS is_typed
    FROM bill_items
    GROUP BY bill, line_key
),

parts AS (
    SELECT
        p.bill, p.line_key, p.storey, p.quantity, p.quantity / l.factor AS term, p.role_title,
        CASE WHEN l.has_one_factor THEN p.terms END AS terms,
        CASE WHEN l.has_one_factor THEN p.model_terms END AS model_terms
    FROM line_parts AS p JOIN lines AS l ON l.bill = p.bill AND l.line_key = p.line_key
),

of_elements AS (
    SELECT
        bill, line_key, STRING_AGG(CAST(term AS TEXT), ' ') AS amounts, STRING_AGG(terms, ' ') AS terms,
        COUNT(*) AS parts,
        COUNT(terms) AS sized,
        COUNT(model_terms) AS written,
        STRING_AGG(model_terms, ' ') AS model_terms,
        ROUND(SUM(CASE WHEN terms IS NULL THEN quantity ELSE 0.0 END), 4) AS rest
    FROM parts
    GROUP BY bill, line_key
),

of_storeys AS (
    SELECT bill, line_key, STRING_AGG(CAST(term AS TEXT), ' ') AS amounts
    FROM (
        SELECT bill, line_key, storey, SUM(term) AS term FROM parts
        GROUP BY bill, line_key, storey
    ) AS sums
    GROUP BY bill, line_key
),

of_roles AS (
    SELECT
        bill, line_key,
        STRING_AGG(CONCAT(LOWER(role_title), ' — ', CAST(elements AS TEXT), ' шт.'), ', ' ORDER BY role_title) AS listed
    FROM (
        SELECT bill, line_key, role_title, COUNT(*) AS elements FROM parts
        WHERE role_title IS NOT NULL
        GROUP BY bill, line_key, role_title
    ) AS counted
    GROUP BY bill, line_key
),

written AS (
    SELECT
        l.*, e.parts, e.sized, e.rest, r.listed,
        CASE WHEN e.sized > 0 AND e.rest < 0.6 * l.quantity
                THEN terms_formula(e.terms, l.factor, l.quantity - e.rest, 260)
        END AS by_sizes,
        COALESCE(
            terms_formula(
                CASE WHEN e.written = e.parts AND e.sized < e.parts THEN e.model_terms END, l.factor, l.quantity, 160
            ),
            sum_formula(e.amounts, l.factor, l.quantity, 12)
        ) AS by_elements,
        sum_formula(s.amounts, l.factor, l.quantity) AS by_storeys
    FROM lines AS l
    JOIN of_elements AS e ON e.bill = l.bill AND e.line_key = l.line_key
    JOIN of_storeys AS s ON s.bill = l.bill AND s.line_key = l.line_key
    LEFT JOIN of_roles AS r ON r.bill = l.bill AND r.line_key = l.line_key
),

-- A lone number would only repeat the answer.
judged AS (
    SELECT
        *, items = 1 AND model_items = 0 AS is_manual,
        CASE WHEN regexp_extract(by_sizes, '[*+-]') IS NOT NULL
                THEN CONCAT(by_sizes, CASE WHEN sized < parts THEN ' + ' || CAST(rest AS TEXT) END)
        END AS sizes,
        COALESCE(by_elements, by_storeys) AS amounts
    FROM written
),

chosen AS (
    SELECT
        *,
        CASE
            WHEN is_typed THEN CAST(quantity AS TEXT) WHEN is_manual THEN plain_formula(own_formula) ELSE
                COALESCE(sizes, amounts)
        END AS formula
    FROM judged
)

SELECT
    bill,
    line_key,
    quantity,
    formula,
    sizes IS NOT NULL AS is_sized,
    sizes IS NULL AND by_elements IS NULL AS sums_storeys,
    CASE
        WHEN is_typed THEN 'задано вручную'
        WHEN model_items = 0 OR sizes IS NOT NULL AND sized = parts THEN REPLACE(formula, '.', ',')
        WHEN sizes IS NOT NULL
            THEN CONCAT(
                    REPLACE(formula, '.', ','),
                    ' (последнее слагаемое — по модели, элементов: ',
                    CAST(parts - sized AS TEXT),
                    ')'
                )
        WHEN unit = 'шт' AND factor = 1 AND regexp_extract(formula, '[*+]') IS NULL THEN 'по модели, поштучно'
        ELSE CONCAT(
                'по модели (', listed, ')',
                CASE WHEN regexp_extract(formula, '[*+]') IS NOT NULL
                        THEN CONCAT(
                                CASE WHEN by_elements IS NULL THEN ', по этажам' END, ': ', REPLACE(formula, '.', ',')
                            )
                END,
                CASE WHEN sized > 1 THEN '; размеры — в таблице «Подсчёт»' END
            )
    END AS formula_text
FROM chosen
