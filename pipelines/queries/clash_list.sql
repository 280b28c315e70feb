-- One row: a clash, by cause, from the lowest storey up and the largest first.
SELECT cause, reason, storey_name, name, other_name, volume, x, y, z, guid, other_guid
FROM clashes
ORDER BY cause_order, elevation, storey_name, ROUND(volume, 6) DESC, guid, other_guid
