-- One row: a part of a new element with its factors per unit, from the first `origin` that has them: `user`, `model`
-- or `built_in`. `lack` says why it is uncovered.
-- Key: element, position, material, origin
WITH items AS (
    SELECT
        element, position, material, 'user' AS origin, FALSE AS is_added, CAST(NULL AS DOUBLE) AS whole_bulk,
        unit, quantity, a1a3, a4, a5, c3, c4, d, source, caveat
    FROM carbon_by_user
    UNION ALL
    SELECT
        element, position, material, 'user' AS origin, TRUE AS is_added, CAST(NULL AS DOUBLE) AS whole_bulk,
        unit, quantity, a1a3, a4, a5, c3, c4, d, source, CAST(NULL AS TEXT) AS caveat
    FROM carbon_user_rebar
    UNION ALL
    SELECT
        element, position, material, 'model' AS origin, FALSE AS is_added, bulk AS whole_bulk,
        unit, quantity, a1a3, a4, a5, c3, c4, CAST(NULL AS DOUBLE) AS d, source, caveat
    FROM carbon_by_model
    UNION ALL
    SELECT
        element, position, material, 'built_in' AS origin, is_added, CAST(NULL AS DOUBLE) AS whole_bulk,
        unit, quantity, a1a3, CAST(NULL AS DOUBLE) AS a4, CAST(NULL AS DOUBLE) AS a5, c3, c4, d, source, caveat
    FROM carbon_by_dataset
)

SELECT
    i.element, p.guid, p.building, p.storey, p.class, i.position, i.material, i.origin, i.unit, i.quantity,
    i.a1a3, i.a4, i.a5, i.c3, i.c4, i.d, i.source,
    filled(CONCAT_WS('; ', i.caveat, CASE WHEN k.rough_volume IS NOT NULL AND i.origin <> 'model'
            THEN 'доли слоёв неизвестны и приняты по типовым толщинам'
    END)) AS caveat,
    lookup('carbon_units', 'title', 'unit', i.unit) AS unit_title,
    COALESCE(
        lookup('class_titles', 'title', 'class', p.class),
        CASE WHEN is_a(p.class, 'IfcDistributionElement') THEN 'Инженерное оборудование' ELSE p.class END
    ) AS class_title,
    p.volume, CASE WHEN NOT i.is_added THEN COALESCE(i.whole_bulk, p.bulk) END AS bulk,
    CASE
        WHEN i.material IS NULL THEN 'без материала'
        WHEN i.origin = 'user' AND i.unit IS NULL THEN 'с нераспознанной единицей коэффициента'
        WHEN i.a1a3 IS NULL THEN 'без коэффициента'
        WHEN i.quantity IS NULL THEN 'без количества в единицах коэффициента'
    END AS lack
FROM items AS i
JOIN carbon_parts AS p ON p.element = i.element AND p.position = i.position
JOIN carbon_kinds AS k ON k.element = i.element AND k.position = i.position
