-- One row: a finishing work that is billed from rooms.
SELECT name, unit, SUM(amount) AS amount
FROM room_works
WHERE NOT is_modelled
GROUP BY name, unit, surface
ORDER BY surface, name
