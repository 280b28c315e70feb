-- One row: the elements of a line that have the same type and sizes, with what one of them and all of them give.
WITH parts AS (
    SELECT
        p.line_key,
        p.bill,
        p.role_title,
        p.label,
        p.terms,
        p.factor,
        ROUND(p.quantity, 4) AS amount,
        p.quantity,
        p.guid,
        p.mark,
        s.name AS storey, grid_span(g.points, g.axes) AS axes
    FROM (
        SELECT * FROM line_parts
        WHERE element IS NOT NULL AND bill IN (SELECT MIN(bill) FROM bills)
    ) AS p
    LEFT JOIN storeys AS s ON s.element = p.storey
    LEFT JOIN grid_points AS g ON g.element = p.element
),

alike AS (
    SELECT
        bill, line_key, role_title, label, terms, factor, amount, COUNT(*) AS elements, SUM(quantity) AS quantity,
        STRING_AGG(DISTINCT storey, ', ' ORDER BY storey) AS storeys,
        STRING_AGG(DISTINCT axes, '; ' ORDER BY axes) AS axes,
        STRING_AGG(DISTINCT mark, ', ' ORDER BY mark) AS marks, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM parts
    GROUP BY bill, line_key, role_title, label, terms, factor, amount
)

SELECT
    l.number,
    CONCAT(CAST(l.number AS TEXT), '. ', l.name) AS work,
    a.role_title AS role,
    a.label,
    filled(a.marks) AS marks,
    filled(a.storeys) AS storeys, filled(a.axes) AS axes,
    COALESCE(REPLACE(terms_formula(a.terms, a.factor, a.amount, 1000), '.', ','), 'по модели') AS formula_text,
    a.amount, a.elements, l.unit, a.quantity, a.guids
FROM alike AS a
JOIN bill_lines AS l ON l.bill = a.bill AND l.line_key = a.line_key
ORDER BY l.number, a.quantity DESC, a.guids
