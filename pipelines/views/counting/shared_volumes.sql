-- One row: the volume that an element shares with a stronger one, its `taker`, or that a door or a window takes in a
-- wall with no opening for it (`is_doorway`). The user may yet undo each.
-- `takes_area` is false for a finish that is sunk into something else, since it is still to be laid.
-- Key: element, taker
WITH overlapping AS (
    SELECT
        p.element, p.guid, p.status, p.whole, p.whole_class, p.class, p.predefined_type, p.measured_volume,
        n.material_group AS main_group, n.material_source = 'user' AS is_supplied
    FROM physical_elements AS p
    JOIN element_natures AS n ON n.element = p.element
    SEMI JOIN "overlaps" AS o ON o.element = p.element
    ANTI JOIN represented_elements AS r ON r.element = p.element
    WHERE setting('deduct_overlaps')
        AND n.is_built
        AND NOT p.is_kept
        AND COALESCE(p.whole_class, '') <> 'IfcCurtainWall'
),

named_layers AS (
    SELECT element, position, material, share FROM material_layers
    WHERE material IS NOT NULL
),

-- A part with no materials of its own has those of its whole.
layers AS (
    SELECT
        e.element, e.main_group, e.is_supplied, COALESCE(own.share, above.share, 1.0) AS share,
        COALESCE(own.material, above.material, fact(e.element, 'material')) AS material
    FROM overlapping AS e
    LEFT JOIN named_layers AS own ON own.element = e.element
    LEFT JOIN named_layers AS above ON above.element = e.whole
    WHERE own.element IS NULL OR COALESCE(above.position, 1) = 1
),

grouped_layers AS (
    SELECT
        l.element, l.material, l.share,
        CASE WHEN l.is_supplied THEN l.main_group ELSE COALESCE(m.material_group, l.main_group) END AS material_group
    FROM layers AS l
    LEFT JOIN material_natures AS m ON m.material = l.material
),

weighed_layers AS (
    SELECT
        element, material, material_group, share,
        COALESCE(lookup('material_strengths', 'rank', 'material_group', material_group), 3) AS weakness
    FROM grouped_layers
),

ranked_layers AS (
    SELECT
        element, material, material_group, weakness,
        ROW_NUMBER() OVER (PARTITION BY element ORDER BY weakness, share DESC, material) AS place
    FROM weighed_layers
),

-- Steel, rafters and studs are built into their hosts, and neither side loses by it.
contenders AS (
    SELECT
        e.element, e.guid, e.status, e.predefined_type, m.material, m.weakness,
        e.whole IS NULL AS is_whole,
        ROUND(e.measured_volume, 6) AS own_volume,
        CASE WHEN e.class = 'IfcBuildingElementPart' THEN COALESCE(e.whole_class, e.class) ELSE e.class END AS class,
        m.weakness > 2 AND (e.class = 'IfcCovering' OR quantity(e.element, 'Width') < 0.06)
        OR (m.material_group IN ('plaster', 'paint', 'tile', 'flooring', 'membrane', 'mortar')) IS TRUE AS is_finish,
        fact(e.element, 'work_code') IS NULL AS lacks_code,
        m.material IS NULL AS lacks_material,
        fact(e.element, 'rebar_ratio', 'concrete_class') IS NULL AS lacks_concrete
    FROM overlapping AS e
    JOIN ranked_layers AS m ON m.element = e.element
    WHERE m.place = 1
        AND (m.material_group IN ('steel', 'aluminium', 'copper', 'metal', 'air')) IS NOT TRUE
        AND NOT (m.weakness > 2 AND is_a(e.class, 'IfcBeam|IfcMember'))
        AND (m.material_group IN ('wood', 'framing') AND is_a(e.class, 'IfcColumn')) IS NOT TRUE
),

classed AS (
    SELECT
        *,
        CASE
            WHEN is_a(class, 'IfcFooting') OR predefined_type = 'BASESLAB' THEN 1
            WHEN is_a(class, 'IfcSlab|IfcRoof') THEN 2
            WHEN is_a(class, 'IfcColumn|IfcPile') THEN 3
            WHEN is_a(class, 'IfcBeam|IfcMember') THEN 4
            WHEN is_a(class, 'IfcWall') THEN 5
            ELSE 6
        END AS class_order
    FROM contenders
),

-- The strongest first. Among equals wins the one that we know more of, then the larger.
ranked AS (
    SELECT
        element, status, material, class, is_finish,
        ROW_NUMBER() OVER (
            ORDER BY weakness, class_order, is_whole, lacks_code, lacks_material, lacks_concrete, own_volume DESC, guid
        ) AS place
    FROM classed
),

claims AS (
    SELECT
        r.element, r.material, r.class, r.is_finish, r.place, o.volume,
        MIN(r.place) OVER (PARTITION BY o.overlap, r.status) AS best
    FROM "overlaps" AS o
    JOIN ranked AS r ON r.element = o.element
),

losses AS (
    SELECT element, best, is_finish, material, class, SUM(volume) AS volume
    FROM claims
    WHERE place > best
    GROUP BY element, best, is_finish, material, class
),

doorways AS (
    SELECT c.other AS element, c.element AS taker, c.volume
    FROM crossings AS c
    JOIN physical_elements AS w ON w.element = c.other
    JOIN physical_elements AS d ON d.element = c.element
    ANTI JOIN represented_elements AS r ON r.element = c.element
    ANTI JOIN represented_elements AS s ON s.element = c.other
    WHERE
        c.kind = 'no_opening' AND setting('deduct_overlaps') AND NOT w.is_kept AND w.status = d.status
        AND is_a(w.class, 'IfcWall|IfcBuildingElementPart')
)

SELECT
    l.element, t.element AS taker,
    l.is_finish IS NOT TRUE OR COALESCE(l.material = t.material, l.class = t.class) AS takes_area,
    l.volume, FALSE AS is_doorway
FROM losses AS l
JOIN ranked AS t ON t.place = l.best
UNION ALL
SELECT element, taker, TRUE AS takes_area, volume, TRUE AS is_doorway FROM doorways
