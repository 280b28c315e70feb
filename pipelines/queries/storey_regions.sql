-- One row: a room, a unit's contour, or the walls, doors, windows or stairs on the plan of the storey.
SELECT * FROM plan_regions
WHERE storey = parameter('storey')
ORDER BY layer, guid
