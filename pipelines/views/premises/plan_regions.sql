-- One row: a room, the contour of a unit, or all the walls, doors, windows or stairs on the plan of a storey.
-- Key: storey, element, layer
WITH drawn_rooms AS (
    SELECT * FROM plan_rooms
    WHERE outline IS NOT NULL
),

united AS (
    SELECT MIN(element) AS element, building, storey, MIN(guid) AS guid, STRING_AGG(outline, ';') AS outline
    FROM drawn_rooms
    WHERE is_unconfirmed
    GROUP BY building, storey, unit_id
),

starred AS (
    SELECT building, storey, MIN(outline) AS outline FROM drawn_rooms
    WHERE is_derived
    GROUP BY building, storey
),

unlabelled AS (
    SELECT
        CAST(NULL AS UINTEGER) AS element,
        building,
        storey,
        CAST(NULL AS TEXT) AS guid,
        outline,
        color,
        layer,
        legend,
        look
    FROM plan_lines
    UNION ALL
    SELECT
        element, building, storey, guid, plan_envelope(outline, 0.7, 5.0) AS outline, 'C2185B' AS color,
        CAST(100 AS INTEGER) AS layer, 'Границы определены программой и не подтверждены' AS legend, 'contour' AS look
    FROM united
    UNION ALL
    SELECT
        CAST(NULL AS UINTEGER) AS element, building, storey, CAST(NULL AS TEXT) AS guid, outline, 'FFFFFF' AS color,
        CAST(101 AS INTEGER) AS layer, '* помещение найдено по стенам' AS legend, 'hidden' AS look
    FROM starred
),

regions AS (
    SELECT
        element, building, storey, guid, outline, color, CAST(layer AS INTEGER) AS layer, kind_title AS legend,
        'area' AS look, title, unit_id AS group_name, label, full_label
    FROM drawn_rooms
    UNION ALL
    SELECT
        element, building, storey, guid, outline, color, layer, legend, look, CAST(NULL AS TEXT) AS title,
        CAST(NULL AS TEXT) AS group_name, CAST(NULL AS TEXT) AS label, CAST(NULL AS TEXT) AS full_label
    FROM unlabelled
)

SELECT
    r.building, s.plan, s.elevation, r.layer, r.guid, r.outline, r.color, r.legend, r.label, r.title, r.group_name,
    r.look = 'contour' AS is_contour, r.element, r.storey, r.look, r.full_label
FROM regions AS r
JOIN plan_storeys AS s ON s.element = r.storey
