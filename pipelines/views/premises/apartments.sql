-- One row: an apartment. Its areas are sums of rounded rooms, and null while one of these has none.
-- Key: element
WITH sums AS (
    SELECT
        unit,
        SUM(CAST(COALESCE(fact_number(element, 'survey_rooms'), CAST(kind = 'living' AS DOUBLE)) AS INTEGER)) AS rooms,
        MAX(CAST(is_whole AS INTEGER)) = 1 AS is_whole, COUNT(living_area) = COUNT(*) AS has_living_area,
        COUNT(area) = COUNT(*) AS has_area,
        COUNT(total_area) = COUNT(*) AS has_total_area,
        COUNT(gross_area) = COUNT(*) AS has_gross_area,
        -- A niche is a part of the living room's space, and so no separate kitchen.
        SUM(
            CAST(
                kind = 'kitchen'
                AND NOT matches(spelled_name, '* ниш*|* зона *|* kitchenette *|* kochnische *') AS INTEGER
            )
        ) AS kitchens,
        MAX(CAST(COALESCE(fact_boolean(element, 'is_studio'), FALSE) AS INTEGER)) = 1 AS is_said_studio,
        COUNT(CASE WHEN is_whole THEN area ELSE gross_area END) AS rooms_with_area,
        SUM(living_area) AS living_area, SUM(area) AS area,
        SUM(total_area) AS total_area, SUM(gross_area) AS gross_area
    FROM apartment_rooms
    GROUP BY unit
)

SELECT
    u.element, u.guid, u.building, u.number, u.storey, u.storey_number, u.storey_name, u.elevation, u.entrance,
    CASE WHEN s.rooms > 0 THEN s.rooms END AS rooms,
    CASE
        WHEN s.is_whole AND s.rooms = 1 THEN NULL WHEN
            s.rooms > 0
            THEN s.rooms = 1 AND (s.kitchens = 0 OR s.is_said_studio)
    END
        AS studio,
    CASE
        WHEN s.rooms = 1 AND (s.kitchens = 0 OR s.is_said_studio) AND NOT s.is_whole THEN 'studio'
        WHEN s.rooms >= 4 THEN '4plus'
        WHEN s.rooms > 0 THEN CAST(s.rooms AS TEXT)
        ELSE 'unknown'
    END AS size,
    CASE WHEN s.has_living_area AND (s.is_whole OR s.rooms > 0)
            THEN ROUND(s.living_area, 2)
    END AS living_area,
    CASE WHEN s.has_area AND s.rooms_with_area > 0 THEN ROUND(s.area, 2) END AS area,
    CASE WHEN s.has_total_area THEN ROUND(s.total_area, 2) END AS total_area,
    CASE WHEN s.has_gross_area THEN ROUND(s.gross_area, 2) END AS gross_area,
    s.kitchens, s.is_whole, u.unit_id, u.source, u.status, u.note
FROM units AS u
JOIN sums AS s ON s.unit = u.element
