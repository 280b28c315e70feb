-- One row: the rebar of a reinforcement ratio, where the user's table has a factor by mass for «Арматура».
-- Key: element, position
WITH factors AS (
    SELECT
        user_row, unit, a1a3, a4, a5, c3, c4, d, source, MIN(user_row) OVER () AS first_row
    FROM carbon_user_factors
    WHERE
        unit IN ('kg', 't')
        AND (
            matches('Арматура по коэффициенту армирования', material)
            OR matches(material, 'арматура|rebar|сталь арматурная|арматурная сталь')
        )
)

SELECT
    c.element, c.position, 'Арматура по коэффициенту армирования' AS material, f.user_row, f.unit,
    CASE WHEN f.unit = 't' THEN c.rebar_mass / 1000 ELSE c.rebar_mass END AS quantity,
    f.a1a3, f.a4, f.a5, f.c3, f.c4, f.d, f.source
FROM carbon_concrete AS c
CROSS JOIN factors AS f
WHERE c.rebar_mass > 0 AND f.user_row = f.first_row
