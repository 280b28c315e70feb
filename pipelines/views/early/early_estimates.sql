-- One row: a slice of a building, with the estimates that stand for its envelope in a folder of tables written by 0.2.
-- Key: element
-- Such a folder has outlines and no bodies. Nothing else uses the views beside this one.
WITH envelope_count AS (
    SELECT COUNT(*) AS envelopes FROM derived_envelopes
),

early AS (
    SELECT s.element, s.building, s.elevation, s.base, s.area, s.height, s.is_above, s.is_counted
    FROM slices AS s
    CROSS JOIN envelope_count AS e
    WHERE e.envelopes = 0
),

lowest AS (
    SELECT building, MIN(elevation) AS elevation FROM early
    WHERE is_above AND is_counted
    GROUP BY building
),

shapes_and_bodies AS (
    SELECT building, z_max FROM plan_shapes
    UNION ALL
    SELECT building, z_max FROM bodies
),

tops AS (
    SELECT building, MAX(z_max) AS top_elevation
    FROM shapes_and_bodies
    GROUP BY building
)

SELECT
    s.element, s.building, s.is_above, ROUND(s.area * s.height, 2) AS volume, ROUND(f.area, 2) AS floor_area,
    CASE WHEN s.elevation = l.elevation THEN s.area END AS footprint_area,
    CASE WHEN s.elevation = l.elevation THEN t.top_elevation - s.base + GREATEST(0.0, LEAST(5.0, COALESCE(
                s.elevation + fact_number(s.building, 'zero_level') - fact_number(s.building, 'ground_level'), 0.0
            )))
    END AS height
FROM early AS s
LEFT JOIN floor_areas AS f ON f.element = s.element
LEFT JOIN lowest AS l ON l.building = s.building
LEFT JOIN tops AS t ON t.building = s.building
