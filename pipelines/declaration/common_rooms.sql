-- One row: a room of the common property, from the lowest storey up.
WITH keyed AS (
    SELECT *, COALESCE(elevation, 1000000.0) AS height_order, sort_key(COALESCE(number, '')) AS number_order FROM common_rooms
)

SELECT ROW_NUMBER() OVER (ORDER BY height_order, number_order, guid) AS position, name, place, purpose, area, guid
FROM keyed
ORDER BY position
