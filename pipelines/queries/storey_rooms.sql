-- One row: a room of the storey. One whose kind we inferred has the evidence for it.
SELECT
    r.element, r.number, r.name, r.kind, r.kind_title, number_text(r.area, setting('area_decimals')) AS area, r.unit,
    o.origin, o.evidence
FROM rooms AS r
LEFT JOIN room_origins AS o ON o.element = r.element
WHERE r.storey = parameter('storey')
ORDER BY sort_key(r.number), r.guid
