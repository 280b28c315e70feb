-- One row: a line of one element, with the product of that element's sizes which gives its quantity, if there is one.
-- Key: bill, line_key
WITH alone AS (
    SELECT i.bill, i.line_key, i.element, i.formula, i.quantity, i.thickness, i.height, i.length, i.perimeter, i.area,
        i.volume, i.mass, quantity(i.element, 'Width') AS width, quantity(i.element, 'CrossSectionArea') AS section_area,
        i.factor, i.factor = 1 AS is_plain
    FROM (SELECT *, COUNT(*) OVER (PARTITION BY bill, line_key) AS items FROM bill_items) AS i
    WHERE i.items = 1 AND i.element IS NOT NULL AND i.rule < 500000
),

openings AS (
    SELECT element, STRING_AGG(CONCAT(' - ', width, '*толщина*', height), '' ORDER BY width, height) AS of_volume,
        STRING_AGG(CONCAT(' - ', width, '*', height), '' ORDER BY width, height) AS of_area
    FROM (
        SELECT c.element, CAST(ROUND(c.length, 4) AS TEXT) AS width, CAST(ROUND(c.area / c.length, 4) AS TEXT) AS height
        FROM billed_contacts AS c SEMI JOIN alone AS a ON a.element = c.element WHERE c.face = 'opening'
    ) AS sized
    GROUP BY element
),

tried AS (
    SELECT a.bill, a.line_key, s.row, size_formula(
        CONCAT(CASE WHEN NOT a.is_plain THEN '(' END, COALESCE(s.sizes, a.formula) || CASE s.less
            WHEN 'volume' THEN COALESCE(o.of_volume, '') WHEN 'area' THEN COALESCE(o.of_area, '') ELSE '' END,
            CASE WHEN NOT a.is_plain THEN ')*' || CAST(a.factor AS TEXT) END),
        ROUND(a.quantity, 3), CAST(a.is_plain AND s.may_deduct IS NOT NULL AS DOUBLE),
        'толщина', a.thickness, 'высота', a.height, 'длина', a.length, 'ширина', a.width, 'периметр', a.perimeter,
        'площадь', a.area, 'объем', a.volume, 'масса', a.mass, 'сечение', a.section_area, 'расход_арматуры', r.ratio,
        'бока', f.sides, 'низ', f.underside
    ) AS formula
    FROM (SELECT *, CASE WHEN formula IN ('объем', 'площадь', 'длина', '1', 'бока', 'низ') THEN formula ELSE 'own' END AS measure FROM alone) AS a
    JOIN size_products AS s ON s.measure = a.measure
    LEFT JOIN openings AS o ON o.element = a.element
    LEFT JOIN rebar_ratios AS r ON r.element = a.element
    LEFT JOIN formwork_faces AS f ON f.element = a.element
)

SELECT bill, line_key, formula
FROM (SELECT *, MIN(row) OVER (PARTITION BY bill, line_key) AS first_row FROM tried WHERE formula IS NOT NULL) AS found
WHERE row = first_row
