-- One row: a LandXML sketch of a thing that an IFC file has too, with that `other`. They are of one kind, and have
-- one name, or one mark and size. The IFC element counts, since it has a body.
-- Key: element
WITH things AS (
    SELECT r.element, r.kind, r.is_landxml, filled(fold(o.name)) AS name, o.guid, COALESCE(r.mark, '') AS mark,
        COALESCE(z.length, z.stated_area, quantity(r.element, 'NetVolume', 'Volume')) AS size
    FROM road_objects AS r
    JOIN objects AS o ON o.element = r.element
    JOIN road_sizes AS z ON z.element = r.element
    WHERE r.kind <> 'other'
),

-- Namesakes pair off one to one.
keyed AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY is_landxml, kind, likeness ORDER BY guid) AS place
    FROM (
        SELECT element, kind, is_landxml, guid, CONCAT('name ', name) AS likeness FROM things WHERE name IS NOT NULL
        UNION ALL
        SELECT element, kind, is_landxml, guid, CONCAT('size ', mark, ' ', number_text(size, 1)) AS likeness
        FROM things WHERE size > 0
    ) AS likenesses
),

pairs AS (
    SELECT x.element, i.element AS other, x.likeness, MIN(x.likeness) OVER (PARTITION BY i.element) AS best
    FROM (SELECT * FROM keyed WHERE is_landxml) AS x
    JOIN (SELECT * FROM keyed WHERE NOT is_landxml) AS i ON i.kind = x.kind AND i.likeness = x.likeness AND i.place = x.place
),

-- The cut and fill between two surfaces are the IFC's earthworks over again when their volumes agree.
earthworks AS (
    SELECT MIN(element) AS other, SUM(quantity(element, 'NetVolume', 'Volume', 'UndisturbedVolume', 'CompactedVolume')) AS volume
    FROM road_objects WHERE NOT is_landxml AND kind IN ('cut', 'fill')
)

SELECT element, MIN(other) AS other FROM pairs WHERE likeness = best GROUP BY element
UNION ALL
SELECT v.element, e.other FROM surface_volumes AS v CROSS JOIN earthworks AS e
WHERE ABS(v.cut + v.fill - e.volume) < 0.05 * e.volume
