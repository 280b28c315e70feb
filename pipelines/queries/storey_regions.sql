-- One row: a room, a wall or a unit's contour on the plan of the storey.
SELECT element, outline, color, legend, label, title, group_name, is_contour
FROM plan_regions
WHERE storey = parameter('storey')
ORDER BY layer, guid
