-- One row: like elements on a storey that are billed and have no dates.
SELECT s.storey_name AS storey, n.name, COUNT(*) AS count, MIN(o.guid) AS example,
    STRING_AGG(o.guid, ' ' ORDER BY o.guid) AS guids
FROM work_dates AS d
SEMI JOIN (SELECT element FROM element_works WHERE is_billed) AS w ON w.element = d.element
JOIN objects AS o ON o.element = d.element
JOIN item_names AS n ON n.element = d.element
LEFT JOIN (SELECT element, name AS storey_name FROM storeys) AS s ON s.element = o.storey
WHERE COALESCE(d.planned_start, d.planned_end, d.actual_start, d.actual_end) IS NULL
GROUP BY s.storey_name, n.name
ORDER BY storey, name
