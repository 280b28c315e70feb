-- One row: a level of flat roof, with the length along which it meets the walls and parapets that rise over it.
-- Key: building, level
WITH roofs AS (
    SELECT
        building,
        ROUND(z_max, 1) AS level,
        STRING_AGG(outline, ';') AS outline,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM new_structures
    WHERE is_roof AND sky_area > 1 AND outline IS NOT NULL AND z_max - z_min < 1
    GROUP BY building, ROUND(z_max, 1)
),

walls AS (
    SELECT r.building, r.level, STRING_AGG(w.outline, ';') AS outline
    FROM roofs AS r
    JOIN new_structures AS w ON w.building = r.building
    WHERE w.role IN ('wall', 'parapet', 'partition', 'cladding')
        AND w.outline IS NOT NULL
        AND w.z_min < r.level + 0.15
        AND w.z_max > r.level + 0.2
    GROUP BY r.building, r.level
),

-- A roof slab runs on under its parapets, and a ledge outside them is no roof.
parts AS (
    SELECT
        r.building, r.level, r.guids, plan_envelope(w.outline, 0.05, 0.0) AS walls,
        plan_envelope(plan_difference(r.outline, w.outline), -0.3, 0.0) AS roof
    FROM roofs AS r
    JOIN walls AS w ON w.building = r.building AND w.level = r.level
)

-- Two outlines that are joined each lose the length that they share.
SELECT
    building, level, guids,
    ROUND(
        (plan_perimeter(roof) + plan_perimeter(walls) - plan_perimeter(plan_envelope(roof || ';' || walls, 0.05, 0.0)))
        / 2,
        2
    ) AS length
FROM parts
