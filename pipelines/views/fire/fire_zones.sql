-- One row: a zone that is a fire compartment by its predefined type or its name.
-- Key: element
WITH marked AS (
    SELECT z.element, o.building, o.name
    FROM zones AS z
    JOIN objects AS o ON o.element = z.element
    WHERE o.predefined_type = 'FIRESAFETY' OR matches(
        CONCAT_WS(' ', z.name, o.name, o.object_type),
        '* пожарн* отсек*|* fire compartment*|* firecompartment*|* brandabschnitt*|* brandcompartiment*'
    )
),

-- A zone stands outside the spatial tree: it is in the building of its members, or in the only one.
housed AS (
    SELECT r.parent AS element, MIN(o.building) AS building
    FROM relations AS r JOIN objects AS o ON o.element = r.child
    GROUP BY r.parent
)

SELECT m.element, COALESCE(m.building, h.building, CASE WHEN b.buildings = 1 THEN b.building END) AS building,
    COALESCE(
        fact(m.element, 'fire_compartment', 'zone_number', 'fire_zone_number'),
        regexp_extract(m.name, '(?i)(?:отсек|compartment)[\s№#]+(\S+)$'), filled(m.name), 'без номера'
    ) AS compartment
FROM marked AS m
LEFT JOIN housed AS h ON h.element = m.element
CROSS JOIN (SELECT COUNT(*) AS buildings, MIN(building) AS building FROM buildings) AS b
