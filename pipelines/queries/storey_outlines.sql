-- One row: an element of the storey that has an outline.
SELECT o.element, h.outline, CASE WHEN is_a(o.class, 'IfcSlab|IfcRoof') THEN 'F1F3F6' ELSE '777777' END AS color
FROM objects AS o
JOIN shapes AS h ON h.element = o.element
WHERE o.storey = parameter('storey') AND h.outline IS NOT NULL AND is_a(o.class, 'IfcElement')
ORDER BY o.element
