-- One row: an element in the family of materials that leads a building's outer `walls`, its `frame` or its `floors`.
-- Key: element, role
SELECT DISTINCT element, building,
    CASE part WHEN 'outer_wall' THEN 'walls' WHEN 'floor' THEN 'floors' ELSE part END AS role, family
FROM leading_layers
WHERE part IN ('outer_wall', 'frame', 'floor')
