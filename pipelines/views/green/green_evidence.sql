-- One row: an element that ПНСТ 909-2024, 6.2.55, names as evidence, for each building that it serves. One that lies in
-- no building, as a playground does, serves them all.
-- Key: element, building, kind, criterion
WITH typed AS (
    SELECT element, guid, building AS own_building,
        quantity(element, 'NetFloorArea', 'GrossFloorArea', 'GrossArea') AS area,
        COALESCE(
            lookup('green_evidence_kinds', 'row', 'class', class, 'type', object_type),
            lookup('green_evidence_kinds', 'row', 'class', class, 'type', predefined_type),
            lookup('green_evidence_kinds', 'row', 'class', type_class, 'type', predefined_type)
        ) AS kind
    FROM objects
    WHERE is_a(class, 'IfcSpace|IfcGeographicElement|IfcDistributionControlElement')
),

served AS (
    SELECT element, own_building AS building FROM typed WHERE kind IS NOT NULL AND own_building IS NOT NULL
    UNION ALL
    SELECT t.element, b.building
    FROM (SELECT element FROM typed WHERE kind IS NOT NULL AND own_building IS NULL) AS t
    CROSS JOIN (SELECT DISTINCT building FROM green_points) AS b
)

SELECT t.element, t.guid, s.building, t.kind, k.criterion, k.title, ROUND(t.area, 2) AS area
FROM served AS s
JOIN typed AS t ON t.element = s.element
JOIN green_evidence_kinds AS k ON k.row = t.kind
