-- One row: a room with its fire compartment: the zone that holds it or its zone, else the number on it or its storey.
-- Key: element
WITH links AS (
    SELECT parent, child FROM relations WHERE kind IN ('membership', 'aggregation', 'reference', 'containment')
),

members AS (
    SELECT l.child AS element, z.compartment FROM fire_zones AS z JOIN links AS l ON l.parent = z.element
),

zoned AS (
    SELECT element, MIN(compartment) AS compartment, COUNT(DISTINCT compartment) AS compartments
    FROM (
        SELECT element, compartment FROM members
        UNION ALL
        SELECT l.child AS element, m.compartment FROM members AS m JOIN links AS l ON l.parent = m.element
    ) AS nested
    GROUP BY element
)

SELECT r.element, r.guid, r.building, r.storey_name, r.elevation, r.number, r.name, r.area,
    COALESCE(z.compartment, fact(r.element, 'fire_compartment'), fact(r.storey, 'fire_compartment')) AS compartment,
    COALESCE(z.compartments > 1, FALSE) AS is_in_several
FROM rooms AS r
LEFT JOIN zoned AS z ON z.element = r.element
