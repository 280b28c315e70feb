-- One row: an element of the storey that has a place and no outline.
SELECT o.element, h.x, h.y
FROM objects AS o
JOIN shapes AS h ON h.element = o.element
WHERE o.storey = parameter('storey') AND h.outline IS NULL AND h.x IS NOT NULL AND h.y IS NOT NULL
ORDER BY o.element
