-- One row: a wall or a column of the storey.
SELECT h.outline, '777777' AS color
FROM objects AS o
JOIN shapes AS h ON h.element = o.element
WHERE o.storey = parameter('storey') AND h.outline IS NOT NULL AND is_a(o.class, 'IfcWall|IfcCurtainWall|IfcColumn')
ORDER BY o.element
