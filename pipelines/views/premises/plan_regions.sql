-- One row: a room, a wall or the contour of a unit, on the plan of a storey that has measured rooms.
-- Key: element, is_contour
WITH drawn_rooms AS (
    SELECT
        r.element, r.building, r.storey, r.guid, h.outline, k.color, k.row AS layer, r.kind_title AS legend,
        CONCAT_WS('|', REPLACE(r.number, '|', '/'), number_text(r.area, setting('area_decimals'))) AS label,
        CONCAT_WS(
            ', ', CONCAT_WS(' ', r.number, r.name), r.kind_title,
            CASE WHEN r.in_apartment THEN 'квартира ' || r.unit_number END,
            number_text(r.area, setting('area_decimals')) || ' м²'
        ) AS title,
        u.unit_id AS group_name, u.method IS NOT NULL AND u.status IS NOT NULL AS is_unconfirmed,
        CONCAT(CASE WHEN r.in_apartment THEN 'кв. ' ELSE '' END, REPLACE(r.unit_number, '|', '/')) AS unit_title,
        -COALESCE(r.area, 0.0) AS smallness
    FROM rooms AS r
    JOIN shapes AS h ON h.element = r.element
    JOIN kinds AS k ON k.kind = r.kind
    LEFT JOIN units AS u ON u.element = r.unit
    WHERE h.outline IS NOT NULL
),

-- The largest room of a unit bears its number.
titled AS (
    SELECT
        *,
        group_name IS NOT NULL
        AND ROW_NUMBER() OVER (PARTITION BY group_name, storey ORDER BY smallness, guid) = 1 AS has_title
    FROM drawn_rooms
),

united AS (
    SELECT MIN(element) AS element, building, storey, MIN(guid) AS guid, STRING_AGG(outline, ';') AS outline
    FROM drawn_rooms
    WHERE is_unconfirmed
    GROUP BY building, storey, group_name
),

regions AS (
    SELECT
        element, building, storey, guid, outline, color, layer, legend, title, group_name, FALSE AS is_contour,
        CASE WHEN has_title THEN CONCAT_WS('|', unit_title, label) ELSE label END AS label
    FROM titled
    UNION ALL
    SELECT
        o.element,
        o.building,
        o.storey,
        o.guid,
        h.outline,
        '777777' AS color,
        CAST(0 AS INTEGER) AS layer,
        CAST(NULL AS TEXT) AS legend,
        CAST(NULL AS TEXT) AS title, CAST(NULL AS TEXT) AS group_name, FALSE AS is_contour, CAST(NULL AS TEXT) AS label
    FROM objects AS o
    JOIN shapes AS h ON h.element = o.element
    SEMI JOIN drawn_rooms AS r ON r.storey = o.storey
    WHERE h.outline IS NOT NULL AND is_a(o.class, 'IfcWall|IfcCurtainWall')
    UNION ALL
    SELECT
        element,
        building,
        storey,
        guid,
        plan_envelope(outline, 0.7, 5.0) AS outline,
        'C2185B' AS color,
        CAST(100 AS INTEGER) AS layer,
        'Границы определены программой и не подтверждены' AS legend, CAST(NULL AS TEXT) AS title,
        CAST(NULL AS TEXT) AS group_name, TRUE AS is_contour, CAST(NULL AS TEXT) AS label
    FROM united
)

SELECT
    r.building, CONCAT('План: ', s.name) AS plan, s.elevation, r.layer, r.guid, r.outline, r.color, r.legend,
    r.label, r.title, r.group_name, r.is_contour, r.element, r.storey
FROM regions AS r
JOIN storeys AS s ON s.element = r.storey
