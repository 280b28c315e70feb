-- One row: the slice of a building from one level up to the next, with its outline on the plan.
-- The estimates of area and volume in `early_estimates` stand on it; docs/reference/tep.md gives their error.
-- Key: element
WITH datums AS (
    -- Elevations are the building's own, and shapes are in the project's coordinates.
    SELECT p.building, MEDIAN(p.z_min - s.elevation) AS datum
    FROM plan_shapes AS p
    JOIN storeys AS s ON s.element = p.storey
    WHERE p.kind <> 'slab'
    GROUP BY p.building
),

levels AS (
    SELECT building, ROUND(elevation, 2) AS elevation, MIN(element) AS element,
        MAX(CAST(is_counted AS INTEGER)) = 1 AS is_counted, MAX(CAST(is_above AS INTEGER)) = 1 AS is_above
    FROM storeys
    WHERE elevation IS NOT NULL AND (is_counted OR is_above OR kind <> 'level')
    GROUP BY building, ROUND(elevation, 2)
),

bands AS (
    SELECT l.*, l.elevation + d.datum AS base,
        LEAD(l.elevation) OVER (PARTITION BY l.building ORDER BY l.elevation) - l.elevation AS rise
    FROM levels AS l
    JOIN datums AS d ON d.building = l.building
),

cuts AS (
    SELECT *, base + LEAST(1.1, COALESCE(rise / 2, 1.1)) AS cut FROM bands
),

members AS (
    SELECT b.element, p.kind, p.outline, p.z_min, p.z_max,
        CASE
            WHEN p.kind <> 'slab' THEN CASE WHEN p.z_min < b.cut AND p.z_max > b.cut THEN 'cut' END
            WHEN p.z_max > b.cut THEN CASE WHEN b.rise IS NULL OR p.z_min < b.base + b.rise + 0.5 THEN 'cover' END
            WHEN p.z_max > b.base - 0.6 THEN 'floor'
        END AS role
    FROM cuts AS b
    JOIN plan_shapes AS p ON p.building = b.building
    WHERE NOT p.is_summer
),

roles AS (
    SELECT element, role, STRING_AGG(outline, ';') AS outline,
        MAX(CASE WHEN kind = 'room' THEN z_max END) AS room_top,
        MAX(CASE WHEN kind = 'wall' THEN z_max END) AS wall_top,
        -- A pitched roof holds half the height of its box.
        MAX(CASE WHEN z_max - z_min > 0.8 THEN (z_max + z_min) / 2 ELSE z_max END) AS z_max
    FROM members
    WHERE role IS NOT NULL
    GROUP BY element, role
),

gathered AS (
    SELECT b.*, c.outline AS cut_outline, c.room_top, c.wall_top, v.z_max AS cover_top,
        plan_intersection(f.outline, v.outline) AS sheltered
    FROM cuts AS b
    LEFT JOIN (SELECT * FROM roles WHERE role = 'cut') AS c ON c.element = b.element
    LEFT JOIN (SELECT * FROM roles WHERE role = 'floor') AS f ON f.element = b.element
    LEFT JOIN (SELECT * FROM roles WHERE role = 'cover') AS v ON v.element = b.element
),

-- Slits are the walls between rooms. A large hole is a courtyard, unless only walls are known.
enclosed AS (
    SELECT *, plan_envelope(
        filled(CONCAT_WS(';', cut_outline, sheltered)), 0.6,
        CASE WHEN room_top IS NULL AND sheltered IS NULL THEN 1000000.0 ELSE 50.0 END
    ) AS outline
    FROM gathered
)

SELECT element, building, elevation, base, is_counted, is_above,
    COALESCE(rise, cover_top - base, room_top - base, CASE WHEN is_counted THEN wall_top - base END, 0.0) AS height,
    plan_area(outline) AS area, outline, cut
FROM enclosed
