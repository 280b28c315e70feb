-- One row: an entrance that apartments name, with how many storeys lower it is than the tallest.
-- Key: building, entrance
WITH named AS (
    SELECT building, entrance, COUNT(*) AS apartments FROM premises
    WHERE category = 'apartment' AND entrance IS NOT NULL GROUP BY building, entrance
)

SELECT e.building, e.entrance, e.apartments, s.shortfall, uuid(CONCAT_WS(' ', 'entrance', b.guid, e.entrance)) AS transport_guid
FROM named AS e
JOIN buildings AS b ON b.building = e.building
LEFT JOIN entrance_shortfalls AS s ON s.building = e.building AND s.entrance = e.entrance
