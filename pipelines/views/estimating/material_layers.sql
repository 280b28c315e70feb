-- One row: a row of `materials`. Renga states a layer's thickness only in its name: «Слой 2 - Блоки: 400.00 мм».
WITH stated AS (
    SELECT *, to_number(regexp_extract(name, ': (\d[\d\s]*(?:[.,]\d+)?) (?:мм|mm)$')) / 1000 AS named_thickness
    FROM materials
),

sets AS (
    SELECT element, SUM(named_thickness) AS total,
        COUNT(share) = 0 AND COUNT(named_thickness) = COUNT(*) AND SUM(named_thickness) > 0 AS goes_by_names
    FROM stated
    GROUP BY element
)

SELECT m.element, m.position, m.material, m.profile, m.density,
    CASE WHEN s.goes_by_names THEN m.named_thickness ELSE m.thickness END AS thickness,
    CASE WHEN s.goes_by_names THEN m.named_thickness / s.total ELSE m.share END AS share
FROM stated AS m
JOIN sets AS s ON s.element = m.element
