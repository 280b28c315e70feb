-- One row: an apartment, a non-residential premise or a common room, as the model has it, with its registration.
-- `area` is the Housing Code's: an apartment's is without its summer rooms.
-- Key: element
WITH listed AS (
    SELECT element, guid, building, 'apartment' AS category, 'Квартиры' AS group_title, number,
        CAST(NULL AS TEXT) AS name, entrance, storey_number, elevation, area
    FROM apartments
    UNION ALL
    SELECT element, guid, building, kind AS category,
        CASE kind WHEN 'commercial' THEN 'Коммерческие помещения' WHEN 'storeroom' THEN 'Кладовые' ELSE 'Машино-места' END AS group_title,
        number, name, entrance, storey_number, elevation, area
    FROM non_residential_premises
    UNION ALL
    SELECT element, guid, building, 'common' AS category, 'Помещения общего пользования' AS group_title,
        number, name, entrance, storey_number, elevation, area
    FROM common_rooms
    UNION ALL
    SELECT element, guid, building, 'unknown' AS category, 'Вид не определён' AS group_title,
        number, name, entrance, storey_number, elevation, area
    FROM rooms WHERE is_whole AND NOT in_apartment
),

-- Rooms that only share a number have no zone, and the first of them does not speak for the rest.
gathered AS (
    SELECT unit, MAX(CAST(element = unit AS INTEGER)) = 1 AND COUNT(*) > 1 AS has_no_zone,
        CASE WHEN COUNT(said) = COUNT(*) AND MIN(said) = MAX(said) THEN MIN(said) END AS shared_number
    FROM (SELECT element, unit, fact(element, 'cadastral_number') AS said FROM rooms WHERE unit IS NOT NULL) AS r
    GROUP BY unit
),

held AS (
    SELECT l.*, g.shared_number, CASE WHEN NOT COALESCE(g.has_no_zone, FALSE) THEN l.element END AS holder
    FROM listed AS l
    LEFT JOIN gathered AS g ON g.unit = l.element
),

registered AS (
    SELECT *, COALESCE(fact(holder, 'cadastral_number'), shared_number) AS said_number FROM held
)

SELECT element, guid, building, category, group_title, number, entrance, storey_number, elevation, area, said_number,
    COALESCE(name, fact(holder, 'zone_use')) AS name,
    to_cadastral(said_number) AS cadastral_number,
    fact(holder, 'former_number') AS former_number,
    fact(holder, 'zone_code', 'room_code') AS use_code,
    fact_boolean(holder, 'is_public') AS is_public,
    fact_boolean(holder, 'is_accessible') AS is_accessible
FROM registered
