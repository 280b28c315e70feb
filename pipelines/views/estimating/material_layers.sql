-- One row: a row of `materials`, under the element that counts. Of an element's copies, the one with the strongest
-- material speaks for it. Renga states a layer's thickness only in its name: «Слой 2 - Блоки: 400.00 мм».
-- Key: element, position
WITH stated AS (
    SELECT m.*, COALESCE(e.same_as, m.element) AS counted,
        to_number(regexp_extract(m.name, ': (\d[\d\s]*(?:[.,]\d+)?) (?:мм|mm)$')) / 1000 AS named_thickness,
        -- Some exporters mark solid layers as ventilated, so the mark tells only where there is no material.
        CASE WHEN filled(m.material) IS NULL
            AND (m.is_ventilated OR lookup('grouped_materials', 'material_group', 'material', m.name) = 'air')
        THEN 'Воздушный зазор' ELSE m.material END AS named_material
    FROM materials AS m
    JOIN elements AS e ON e.element = m.element
),

sets AS (
    SELECT element, counted, SUM(named_thickness) AS total,
        COUNT(thickness) = 0 AND COUNT(named_thickness) = COUNT(*) AND SUM(named_thickness) > 0 AS goes_by_names,
        MIN(weakness) AS weakness, MIN(named_material) AS first_material, element <> counted AS is_copy
    FROM (
        SELECT *, CASE WHEN named_material IS NULL THEN 5 ELSE COALESCE(
            lookup('material_strengths', 'rank', 'material_group', material_group),
            CASE WHEN material_group IS NULL THEN 4 ELSE 3 END
        ) END AS weakness
        FROM (SELECT *, lookup('grouped_materials', 'material_group', 'material', named_material) AS material_group FROM stated) AS g
    ) AS weighed
    GROUP BY element, counted
),

speaking AS (
    SELECT * FROM (
        SELECT *, ROW_NUMBER() OVER (PARTITION BY counted ORDER BY weakness, is_copy, first_material) AS place FROM sets
    ) AS ranked
    WHERE place = 1
)

SELECT m.counted AS element, m.position, m.named_material AS material, m.profile, m.density,
    CASE WHEN s.goes_by_names THEN m.named_thickness ELSE m.thickness END AS thickness,
    COALESCE(m.share, CASE WHEN s.goes_by_names THEN m.named_thickness / s.total END) AS share,
    COALESCE(m.has_own_volume, FALSE) AS has_own_volume
FROM stated AS m
JOIN speaking AS s ON s.element = m.element
