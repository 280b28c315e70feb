-- One row: a derived outline on the storey, with the floor or the footprint that it is drawn with.
SELECT
    d.element, d.outline, k.color, CONCAT(k.title, ': ', number_text(d.area, 2), ' м²') AS legend,
    CONCAT_WS('. ', k.title, k.verdict) AS title,
    CASE WHEN d.kind IN ('floor', 'footprint') THEN CONCAT(number_text(d.area, 2), ' м²') ELSE ' ' END AS label,
    CASE WHEN d.kind IN ('floor', 'footprint') THEN d.element ELSE d.parent END AS owner
FROM derived_elements AS d
JOIN envelope_kinds AS k ON k.kind = d.kind
WHERE d.storey = parameter('storey') AND d.outline IS NOT NULL
ORDER BY d.element
