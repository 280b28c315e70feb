-- One row: an outline on the plan of a footprint or of a storey, or the walls, doors, windows or stairs there. Storeys
-- of one outline share a plan, which shows the lowest.
-- Key: plan, building, element, layer
WITH floors AS (
    SELECT
        f.element, f.building, f.envelope, f.block, f.blocks, f.ordinal, f.elevation, f.elevation_text, f.inner_area,
        CONCAT_WS('|', d.outline, number_text(f.open_area, 2), number_text(f.void_area, 2)) AS look
    FROM envelope_floors AS f
    JOIN derived_elements AS d ON d.element = f.element
    WHERE f.is_counted
),

alike AS (
    SELECT
        MIN(element) AS element,
        COUNT(*) AS storeys,
        STRING_AGG(number_text(ordinal), ', ' ORDER BY elevation) AS numbers,
        MIN(ordinal) AS lowest, MAX(ordinal) AS highest
    FROM floors
    GROUP BY envelope, look
),

plans AS (
    SELECT
        f.element, f.block, f.blocks, f.elevation,
        CASE
            WHEN a.storeys = 1 THEN CONCAT('Этаж ', a.numbers, ', отметка ', f.elevation_text)
            WHEN a.storeys > 2 AND a.highest - a.lowest + 1 = a.storeys
                THEN CONCAT('Этажи с ', number_text(a.lowest), ' по ', number_text(a.highest))
            ELSE CONCAT('Этажи ', a.numbers)
        END AS title
    FROM floors AS f
    JOIN alike AS a ON a.element = f.element
    UNION ALL
    SELECT d.element, b.block, b.blocks, -1000.0 AS elevation, 'Площадь застройки' AS title
    FROM derived_elements AS d
    JOIN envelope_blocks AS b ON b.element = d.parent
    WHERE d.kind = 'footprint' AND d.outline IS NOT NULL
),

owned AS (
    SELECT element, element AS owner FROM derived_elements
    WHERE kind IN ('floor', 'footprint')
    UNION ALL
    SELECT element, parent AS owner FROM derived_elements
    WHERE kind NOT IN ('floor', 'footprint')
),

titled AS (
    SELECT
        p.element, p.block, p.elevation, d.building, d.storey,
        CONCAT(CASE WHEN p.blocks > 1 THEN CONCAT('Часть ', CAST(p.block AS TEXT), '. ') ELSE '' END, p.title) AS plan,
        -- The walls of other parts are left to their own plans.
        CASE WHEN p.blocks > 1 THEN e.outline END AS part
    FROM plans AS p
    JOIN derived_elements AS d ON d.element = p.element
    JOIN derived_elements AS e ON e.element = d.parent
)

SELECT
    d.element, d.building, d.guid, d.outline, k.color, CAST(k.row AS INTEGER) AS layer, p.block, p.elevation, p.plan,
    CONCAT(k.title, ': ', number_text(d.area, 2), ' м²') AS legend,
    CONCAT(k.title, ': ', number_text(d.area, 2), ' м²') AS title,
    CASE WHEN o.owner = d.element THEN CONCAT(number_text(d.area, 2), ' м²') ELSE ' ' END AS label,
    d.kind IN ('floor', 'footprint', 'balcony', 'void') AS has_dimensions, 'area' AS look
FROM derived_elements AS d
JOIN owned AS o ON o.element = d.element
JOIN titled AS p ON p.element = o.owner
JOIN envelope_kinds AS k ON k.kind = d.kind
UNION ALL
SELECT
    CAST(NULL AS UINTEGER) AS element, p.building, CAST(NULL AS TEXT) AS guid,
    CASE WHEN p.part IS NULL THEN l.outline ELSE plan_near(l.outline, p.part) END AS outline, l.color, l.layer, p.block,
    p.elevation,
    p.plan,
    l.legend,
    CAST(NULL AS TEXT) AS title,
    CAST(NULL AS TEXT) AS label,
    FALSE AS has_dimensions,
    l.look
FROM titled AS p
JOIN plan_lines AS l ON l.storey = p.storey
