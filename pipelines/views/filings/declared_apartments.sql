-- One row: an apartment as the declaration lists it. The ceiling height is that of the largest living room.
-- Key: element
WITH living_rooms AS (
    SELECT unit, quantity(element, 'FinishCeilingHeight', 'Height') AS ceiling_height,
        ROW_NUMBER() OVER (PARTITION BY unit ORDER BY size_order, guid) AS place
    FROM (SELECT *, -COALESCE(area, 0.0) AS size_order FROM rooms WHERE in_apartment AND kind = 'living') AS sized
)

SELECT a.element, a.guid, a.building, a.number, a.storey_number AS storey, a.entrance, a.rooms, a.living_area,
    CASE WHEN a.studio THEN 'Квартира-студия' ELSE 'Квартира' END AS purpose,
    CASE WHEN setting('declaration_area') = 'area' THEN a.area ELSE a.total_area END AS total_area,
    r.ceiling_height
FROM apartments AS a
LEFT JOIN (SELECT * FROM living_rooms WHERE place = 1) AS r ON r.unit = a.element
