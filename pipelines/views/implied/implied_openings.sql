-- One row: a new door or window with its width and the wall that it stands in, as the model ties them or as their bodies lie.
-- `has_lintel` says that one is modelled just over it.
-- Key: element
WITH fillings AS (
    SELECT element, guid, building, role, is_external, ROUND(width, 2) AS width, z_min, z_max, x, y
    FROM new_structures
    CROSS JOIN implied_sizes
    WHERE has_openings AND role IN ('window', 'door', 'gate') AND width > 0
),

ties AS (
    SELECT f.child AS element, v.parent AS wall
    FROM relations AS f
    JOIN relations AS v ON v.child = f.parent
    WHERE f.kind = 'filling' AND v.kind = 'voiding'
    UNION ALL
    SELECT element, other AS wall FROM crossings
    WHERE kind = 'no_opening'
),

tied AS (
    SELECT t.element, t.wall FROM ties AS t
    SEMI JOIN new_structures AS s ON s.element = t.wall
),

-- Some exporters tie no door to its wall, whose outline still holds the door's middle.
loose AS (
    SELECT
        f.element, f.building, f.z_min, f.z_max, f.x, f.y,
        CONCAT(
            f.x - 0.15,
            ' ',
            f.y - 0.15,
            ',',
            f.x + 0.15,
            ' ',
            f.y - 0.15,
            ',',
            f.x + 0.15,
            ' ',
            f.y + 0.15,
            ',',
            f.x - 0.15,
            ' ',
            f.y + 0.15
        ) AS spot
    FROM fillings AS f
    ANTI JOIN tied AS t ON t.element = f.element
),

walls AS (
    SELECT element, building, z_min, z_max, x, y, length, outline FROM new_structures
    WHERE role IN ('wall', 'partition', 'parapet') AND outline IS NOT NULL
),

near_walls AS (
    SELECT l.element, w.element AS wall, l.spot, w.outline
    FROM loose AS l
    JOIN walls AS w ON w.building = l.building
    WHERE
        w.z_min < l.z_min + 0.3
        AND w.z_max > l.z_max - 0.3
        AND ABS(w.x - l.x) < w.length + 1
        AND ABS(w.y - l.y) < w.length + 1
),

hosts AS (
    SELECT element, wall FROM tied
    UNION ALL
    SELECT element, wall FROM near_walls
    WHERE plan_area(plan_intersection(outline, spot)) > 0.005
),

ranked AS (
    SELECT
        h.element, h.wall, w.make, w.thickness, w.is_external, w.role,
        ROW_NUMBER() OVER (PARTITION BY h.element ORDER BY COALESCE(w.thickness, 0.0) DESC, w.guid) AS place
    FROM hosts AS h
    JOIN new_structures AS w ON w.element = h.wall
),

main_hosts AS (
    SELECT element, wall, make, thickness, is_external, role FROM ranked
    WHERE place = 1
),

beams AS (
    SELECT building, z_min, x, y FROM new_structures
    WHERE role = 'lintel'
),

spanned AS (
    SELECT DISTINCT f.element
    FROM fillings AS f
    JOIN beams AS b ON b.building = f.building
    WHERE ABS(b.z_min - f.z_max) < 0.3 AND ABS(b.x - f.x) < 0.5 AND ABS(b.y - f.y) < 0.5
)

SELECT
    f.element, f.guid, f.building, f.role, f.width, h.wall, h.make AS wall_make, h.thickness AS wall_thickness,
    COALESCE(h.role IN ('wall', 'partition', 'parapet'), FALSE) AS is_in_wall,
    COALESCE(h.is_external, f.is_external, FALSE) AS is_external, s.element IS NOT NULL AS has_lintel
FROM fillings AS f
LEFT JOIN main_hosts AS h ON h.element = f.element
LEFT JOIN spanned AS s ON s.element = f.element
