-- One row: a term of a work that nobody models, as arithmetic, with the GlobalIds that it comes from. `work` is a row of
-- `implied_kinds`; `assumption` adds the figures that were assumed.
-- Key: none; a building may have one term twice.
WITH pits AS (
    SELECT
        building, guids, basement, structures,
        CONCAT(
            depth,
            '*(',
            area,
            ' + ',
            perimeter,
            '*(',
            pit_clearance,
            ' + ',
            pit_slope,
            '*',
            depth,
            '/2) + 4*(', pit_clearance, '*', pit_clearance, ' + ', pit_clearance, '*',
            pit_slope,
            '*',
            depth,
            ' + ',
            pit_slope,
            '*',
            depth,
            '*',
            pit_slope,
            '*',
            depth,
            '/3))'
        ) AS term,
        CONCAT(
            'Глубина ',
            number_text(depth, 2),
            ' м, контур ',
            number_text(area, 2),
            ' м² с периметром ',
            number_text(perimeter, 2),
            ' м, рабочее пространство ',
            number_text(pit_clearance, 2),
            ' м, откос 1:',
            number_text(pit_slope, 2),
            '. ', ground_note
        ) AS assumption
    FROM implied_pits
    CROSS JOIN implied_sizes
    WHERE depth > 0
),

soles AS (
    SELECT
        building, STRING_AGG(guid, ' ' ORDER BY guid) AS guids, ROUND(SUM(area), 2) AS area,
        ROUND(COALESCE(SUM(perimeter), 0.0), 2) AS perimeter
    FROM implied_blinding
    GROUP BY building
),

membranes AS (
    SELECT DISTINCT element FROM element_materials
    WHERE material_group = 'membrane'
),

buried_faces AS (
    SELECT
        s.building, s.guid, s.buried_area,
        CASE WHEN is_a(s.class, 'IfcSlab') THEN 'level_waterproofing' ELSE 'side_waterproofing' END AS work
    FROM new_structures AS s
    ANTI JOIN membranes AS m ON m.element = s.element
    WHERE
        s.buried_area > 0
        AND (s.is_footing OR s.role IN ('wall', 'column', 'slab', 'ground_slab', 'roof_slab', 'blinding'))
),

footprints AS (
    SELECT building, guid, blind_area_width, ROUND(plan_perimeter(plan_envelope(outline, 0.5, 20.0)), 2) AS perimeter
    FROM derived_elements
    CROSS JOIN implied_sizes
    WHERE kind = 'footprint'
),

-- A sloping roof is a stack of thin prisms.
facades AS (
    SELECT
        b.building, d.guid, ROUND(plan_perimeter(plan_envelope(p.outline, 0.5, 20.0)), 1) AS perimeter,
        p.z_max - GREATEST(p.z_min, g.ground) AS height
    FROM derived_bodies AS p
    JOIN envelope_blocks AS b ON b.element = p.element
    JOIN derived_elements AS d ON d.element = p.element
    JOIN ground_levels AS g ON g.building = b.building
    CROSS JOIN implied_sizes
    WHERE p.z_max > g.ground AND p.z_max - p.z_min > 0.5
),

openings AS (
    SELECT
        building, guid, 'lintels' AS work, width, 2 * lintel_bearing AS addition,
        'в стенах толщиной ' || number_text(ROUND(1000 * wall_thickness)) || ' мм' AS details
    FROM implied_openings
    CROSS JOIN implied_sizes
    WHERE is_in_wall AND wall_make = 'laid' AND NOT has_lintel
    UNION ALL
    SELECT
        o.building,
        o.guid,
        k.work,
        o.width,
        CASE k.work WHEN 'sills' THEN 0.1 ELSE 0.05 END AS addition,
        CAST(NULL AS TEXT) AS details
    FROM implied_openings AS o
    CROSS JOIN implied_kinds AS k
    WHERE o.role = 'window'
        AND o.is_in_wall
        AND o.is_external
        AND k.work IN ('sills', 'flashings')
),

alike_openings AS (
    SELECT building, work, details, width, addition, COUNT(*) AS count, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM openings
    GROUP BY building, work, details, width, addition
),

tiers AS (
    SELECT building, perimeter, ROUND(SUM(height), 2) AS height, MIN(guid) AS guids FROM facades
    WHERE perimeter > 0
    GROUP BY building, perimeter
),

buried_sums AS (
    SELECT building, work, ROUND(SUM(buried_area), 2) AS area, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM buried_faces
    GROUP BY building, work
)

SELECT building, 'pit' AS work, CAST(NULL AS TEXT) AS details, term, guids, assumption FROM pits
UNION ALL
SELECT
    building,
    'backfill' AS work,
    CAST(NULL AS TEXT) AS details,
    CONCAT(term, CASE WHEN basement > 0 THEN CONCAT(' - ', basement) END, ' - ', structures) AS term,
    guids, CAST(NULL AS TEXT) AS assumption
FROM pits
UNION ALL
SELECT
    building, 'blinding' AS work, 'толщина ' || number_text(1000 * blinding_thickness) || ' мм' AS details,
    CONCAT('(', area, ' + ', perimeter, '*', blinding_thickness, ')*', blinding_thickness)
        AS term,
    guids,
    CAST(NULL AS TEXT) AS assumption
FROM soles
CROSS JOIN implied_sizes
UNION ALL
SELECT
    building, work, CAST(NULL AS TEXT) AS details, CAST(area AS TEXT) AS term, guids, CAST(NULL AS TEXT) AS assumption
FROM buried_sums
UNION ALL
SELECT
    building, 'blind_area' AS work, 'ширина ' || number_text(blind_area_width, 2) || ' м' AS details,
    CONCAT('(', perimeter, ' + 4*', blind_area_width, ')*', blind_area_width) AS term,
    guid AS guids,
    CAST(NULL AS TEXT) AS assumption
FROM footprints
UNION ALL
SELECT
    building, 'scaffolding' AS work, CAST(NULL AS TEXT) AS details, CONCAT(perimeter, '*', height) AS term, guids,
    CAST(NULL AS TEXT) AS assumption
FROM tiers
WHERE height > 0
UNION ALL
SELECT
    building,
    work,
    details,
    CONCAT(CASE WHEN count > 1 THEN CONCAT(count, '*') END, '(', width, ' + ', addition, ')') AS term,
    guids,
    CAST(NULL AS TEXT) AS assumption
FROM alike_openings
UNION ALL
SELECT
    building,
    'abutments' AS work,
    CAST(NULL AS TEXT) AS details,
    CAST(length AS TEXT) AS term,
    guids,
    CAST(NULL AS TEXT) AS assumption
FROM implied_abutments
WHERE length > 0.5
