-- One row: an apartment or a commercial unit, placed on its lowest storey.
WITH lowest AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY unit ORDER BY height_order, element) AS place
    FROM (SELECT *, COALESCE(elevation, 1000000.0) AS height_order FROM rooms WHERE unit IS NOT NULL) AS r
),

entrances AS (
    SELECT unit, MIN(entrance) AS entrance FROM rooms WHERE unit IS NOT NULL GROUP BY unit
)

SELECT l.unit AS element, o.guid, l.building, l.unit_kind AS kind, l.unit_number AS number,
    l.unit_name AS name, l.storey, l.storey_number, l.storey_name, l.elevation, e.entrance
FROM lowest AS l
JOIN entrances AS e ON e.unit = l.unit
JOIN objects AS o ON o.element = l.unit
WHERE l.place = 1
