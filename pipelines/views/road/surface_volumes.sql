-- One row: the design surface, with the cut and fill between it and the ground.
-- Key: element
SELECT o.element, o.guid, MAX(CASE WHEN q.name = 'CutVolume' THEN q.value END) AS cut,
    MAX(CASE WHEN q.name = 'FillVolume' THEN q.value END) AS fill,
    MAX(CASE WHEN q.name = 'ComparedArea' THEN q.value END) AS area
FROM (SELECT element, name, value FROM quantities WHERE name IN ('CutVolume', 'FillVolume', 'ComparedArea')) AS q
JOIN objects AS o ON o.element = q.element
WHERE o.class = 'Surface'
GROUP BY o.element, o.guid
