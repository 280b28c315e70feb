-- One row: an element of the storey that has an outline. A wall shows only while it is lit, since its cut is drawn.
SELECT
    o.element,
    h.outline,
    'F1F3F6' AS color,
    CASE WHEN is_a(o.class, 'IfcSlab|IfcRoof') THEN 'area' ELSE 'hidden' END AS look
FROM objects AS o
JOIN shapes AS h ON h.element = o.element
WHERE o.storey = parameter('storey') AND h.outline IS NOT NULL AND is_a(o.class, 'IfcElement')
ORDER BY o.element
