-- One row: a room or a wall on the plan of a storey that has measured rooms.
WITH drawn_rooms AS (
    SELECT r.building, r.storey, r.guid, h.outline, k.color, k.row AS layer, r.kind_title AS legend,
        CONCAT_WS('|', REPLACE(r.number, '|', '/'), number_text(r.area, setting('area_decimals'))) AS label,
        CONCAT_WS(', ', CONCAT_WS(' ', r.number, r.name), r.kind_title,
            CASE WHEN r.in_apartment THEN 'квартира ' || r.unit_number END,
            number_text(r.area, setting('area_decimals')) || ' м²') AS title,
        CASE WHEN r.unit IS NOT NULL THEN CONCAT_WS('/', r.entrance, r.unit_kind, r.unit_number) END AS group_name
    FROM rooms AS r
    JOIN shapes AS h ON h.element = r.element
    JOIN kinds AS k ON k.kind = r.kind
    WHERE h.outline IS NOT NULL
),

regions AS (
    SELECT building, storey, guid, outline, color, layer, legend, label, title, group_name FROM drawn_rooms
    UNION ALL
    SELECT o.building, o.storey, o.guid, h.outline, '777777' AS color, CAST(0 AS INTEGER) AS layer, CAST(NULL AS TEXT) AS legend,
        CAST(NULL AS TEXT) AS label, CAST(NULL AS TEXT) AS title, CAST(NULL AS TEXT) AS group_name
    FROM objects AS o
    JOIN shapes AS h ON h.element = o.element
    SEMI JOIN drawn_rooms AS r ON r.storey = o.storey
    WHERE h.outline IS NOT NULL AND is_a(o.class, 'IfcWall|IfcCurtainWall')
)

SELECT r.building, CONCAT('План: ', s.name) AS plan, s.elevation, r.layer, r.guid, r.outline, r.color, r.legend,
    r.label, r.title, r.group_name
FROM regions AS r
JOIN storeys AS s ON s.element = r.storey
