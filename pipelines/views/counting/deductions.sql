-- One row: the volume that an element shares with a stronger one, its `taker`, and so is not counted in it.
-- `takes_area` is false for a finish that is sunk into something else, since it is still to be laid.
WITH overlapping AS (
    SELECT p.* FROM physical_elements AS p
    SEMI JOIN overlaps AS o ON o.element = p.element
    ANTI JOIN represented_elements AS r ON r.element = p.element
    WHERE setting('deduct_overlaps') AND NOT p.is_kept AND COALESCE(p.whole_class, '') <> 'IfcCurtainWall'
),

made_of AS (
    SELECT e.element, -COALESCE(own.share, above.share, 1.0) AS smallness,
        COALESCE(own.material, above.material, fact(e.element, 'material')) AS material,
        COALESCE(e.type_name, e.name) AS label
    FROM overlapping AS e
    LEFT JOIN (SELECT * FROM material_layers WHERE material IS NOT NULL) AS own ON own.element = e.element
    LEFT JOIN (SELECT * FROM material_layers WHERE material IS NOT NULL) AS above ON above.element = e.whole
    WHERE own.element IS NULL OR COALESCE(above.position, 1) = 1
),

grouped AS (
    SELECT *, COALESCE(
        lookup('grouped_materials', 'material_group', 'material', material),
        CASE WHEN fact(element, 'concrete_class') IS NOT NULL THEN 'concrete' END,
        CASE WHEN material IS NULL THEN lookup('grouped_materials', 'material_group', 'material', label) END
    ) AS material_group
    FROM made_of
),

main_materials AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY element ORDER BY weakness, smallness, material) AS place
    FROM (SELECT *, COALESCE(lookup('material_strengths', 'rank', 'material_group', material_group), 3) AS weakness FROM grouped) AS g
),

-- Steel, rafters and studs are built into their hosts, and neither side loses by it.
contenders AS (
    SELECT e.element, e.guid, e.status, e.whole, m.material, m.weakness, -ROUND(e.measured_volume, 6) AS smallness,
        CASE WHEN e.class = 'IfcBuildingElementPart' THEN COALESCE(e.whole_class, e.class) ELSE e.class END AS class,
        e.predefined_type,
        m.weakness > 2 AND (e.class = 'IfcCovering' OR quantity(e.element, 'Width') < 0.06)
            OR COALESCE(m.material_group IN ('plaster', 'paint', 'tile', 'flooring', 'membrane', 'mortar'), FALSE) AS is_finish,
        CAST(fact(e.element, 'work_code') IS NULL AS INTEGER) * 4 + CAST(m.material IS NULL AS INTEGER) * 2
            + CAST(fact(e.element, 'rebar_ratio', 'concrete_class') IS NULL AS INTEGER) AS ignorance
    FROM overlapping AS e
    JOIN (SELECT * FROM main_materials WHERE place = 1) AS m ON m.element = e.element
    WHERE NOT COALESCE(m.material_group IN ('steel', 'aluminium', 'copper', 'metal', 'air'), FALSE)
        AND NOT (m.weakness > 2 AND is_a(e.class, 'IfcBeam|IfcMember'))
        AND NOT COALESCE(m.material_group IN ('wood', 'framing') AND is_a(e.class, 'IfcColumn'), FALSE)
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (ORDER BY weakness, class_order, is_whole, ignorance, smallness, guid) AS place
    FROM (
        SELECT *, whole IS NULL AS is_whole, CASE
            WHEN is_a(class, 'IfcFooting') OR predefined_type = 'BASESLAB' THEN 1
            WHEN is_a(class, 'IfcSlab|IfcRoof') THEN 2
            WHEN is_a(class, 'IfcColumn|IfcPile') THEN 3
            WHEN is_a(class, 'IfcBeam|IfcMember') THEN 4
            WHEN is_a(class, 'IfcWall') THEN 5
            ELSE 6
        END AS class_order
        FROM contenders
    ) AS ordered
),

claims AS (
    SELECT r.*, o.volume, MIN(r.place) OVER (PARTITION BY o.overlap, r.status) AS best
    FROM overlaps AS o JOIN ranked AS r ON r.element = o.element
)

SELECT c.element, t.element AS taker,
    NOT COALESCE(c.is_finish, FALSE) OR COALESCE(c.material = t.material, c.class = t.class) AS takes_area, c.volume
FROM (
    SELECT element, best, is_finish, material, class, CASE WHEN COUNT(volume) > 0 THEN SUM(volume) END AS volume
    FROM claims WHERE place > best GROUP BY element, best, is_finish, material, class
) AS c
JOIN ranked AS t ON t.place = c.best
