-- One row: an apartment that was added or removed, or whose number, rooms or areas changed.
-- Key: none; a removed thing has no `element`, and may be like another.
WITH paired AS (
    SELECT p.new_element AS element, p.old_element, COALESCE(n.number, o.number) AS number, o.number AS old_number,
        COALESCE(n.storey_number, o.storey_number) AS storey, COALESCE(n.entrance, o.entrance) AS entrance,
        o.rooms AS old_rooms, n.rooms AS new_rooms, o.living_area AS old_living_area, n.living_area AS new_living_area,
        o.area AS old_area, n.area AS new_area, o.total_area AS old_total_area, n.total_area AS new_total_area,
        n.building AS new_building, o.building AS old_building
    FROM version_pairs AS p
    LEFT JOIN old_apartments AS o ON o.element = p.old_element
    LEFT JOIN apartments AS n ON n.element = p.new_element
    WHERE p.thing = 'apartment'
),

changed AS (
    SELECT *, ROUND(100 * (new_area - old_area) / old_area, 6) AS area_share,
        ROUND(100 * (new_total_area - old_total_area) / old_total_area, 6) AS total_share
    FROM paired
    WHERE element IS NULL OR old_element IS NULL OR (number IS DISTINCT FROM old_number)
        OR (new_rooms IS DISTINCT FROM old_rooms) OR (new_living_area IS DISTINCT FROM old_living_area)
        OR (new_area IS DISTINCT FROM old_area) OR (new_total_area IS DISTINCT FROM old_total_area)
)

SELECT c.element, COALESCE(n.name, o.name) AS building_name, c.number, c.storey, c.entrance, c.old_rooms, c.new_rooms,
    c.old_living_area, c.new_living_area, c.old_area, c.new_area, c.old_total_area, c.new_total_area, c.area_share, c.total_share,
    COALESCE(c.new_total_area, 0.0) - COALESCE(c.old_total_area, 0.0) AS difference,
    CASE WHEN c.old_element IS NULL THEN 'добавлена' WHEN c.element IS NULL THEN 'удалена'
        WHEN c.number <> c.old_number THEN CONCAT('была № ', c.old_number) ELSE 'изменена' END AS change,
    COALESCE(GREATEST(ABS(c.area_share), ABS(c.total_share)) > setting('area_change_percent'), FALSE) AS flagged
FROM changed AS c
LEFT JOIN buildings AS n ON n.building = c.new_building
LEFT JOIN old_buildings AS o ON o.building = c.old_building
