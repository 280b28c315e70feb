-- One row: a building with one pit under all of it: the `area` and `perimeter` of what stands in the ground, the `depth` to its
-- lowest sole, and the volumes of its basement, of the structures under that and of the blinding that is added.
-- Key: building
WITH buried AS (
    SELECT s.element, s.guid, s.building, s.volume, s.z_min, s.z_max, s.outline, LEAST(g.ground, g.bottom) AS lid
    FROM new_structures AS s
    JOIN ground_levels AS g ON g.building = s.building
    WHERE
        s.z_min < g.ground - 0.05
        AND (s.is_footing OR s.role IN ('blinding', 'fill', 'wall', 'column', 'slab', 'ground_slab'))
),

outlines AS (
    SELECT building, outline FROM buried
    WHERE outline IS NOT NULL
    UNION ALL
    SELECT building, outline FROM derived_elements
    CROSS JOIN implied_sizes
    WHERE kind IN ('footprint', 'underground')
),

-- Nobody leaves a strip of earth under 2 m wide standing, or an island inside the building.
plans AS (
    SELECT building, plan_envelope(STRING_AGG(outline, ';'), 2.0, 400.0) AS outline FROM outlines
    GROUP BY building
),

structures AS (
    SELECT
        building, MIN(z_min) AS sole, STRING_AGG(guid, ' ' ORDER BY guid) AS guids,
        SUM(volume * GREATEST(0.0, LEAST(z_max, lid) - z_min) / (z_max - z_min)) AS volume
    FROM buried
    WHERE z_max > z_min
    GROUP BY building
),

basements AS (
    SELECT b.building, SUM(plan_area(p.outline) * (LEAST(p.z_max, g.ground) - p.z_min)) AS volume
    FROM derived_bodies AS p
    JOIN envelope_blocks AS b ON b.element = p.element
    JOIN ground_levels AS g ON g.building = b.building
    WHERE p.z_min < g.ground
    GROUP BY b.building
),

blindings AS (
    SELECT
        building, MIN(z_min) - MIN(blinding_thickness) AS sole,
        (SUM(area) + COALESCE(SUM(perimeter), 0.0) * MIN(blinding_thickness)) * MIN(blinding_thickness) AS volume
    FROM implied_blinding
    CROSS JOIN implied_sizes
    GROUP BY building
)

SELECT
    s.building, s.guids, g.ground_note, ROUND(plan_area(p.outline), 2) AS area,
    ROUND(plan_perimeter(p.outline), 2) AS perimeter,
    ROUND(g.ground - LEAST(s.sole, COALESCE(d.sole, s.sole)), 2) AS depth,
    ROUND(COALESCE(b.volume, 0.0), 2) AS basement,
    ROUND(COALESCE(s.volume, 0.0) + COALESCE(d.volume, 0.0), 2) AS structures
FROM structures AS s
JOIN ground_levels AS g ON g.building = s.building
JOIN plans AS p ON p.building = s.building
LEFT JOIN basements AS b ON b.building = s.building
LEFT JOIN blindings AS d ON d.building = s.building
