-- One row: a bathroom or a toilet, with how much of it lies right over living rooms.
-- Key: element
WITH placed AS (
    SELECT r.element, r.storey, r.kind, h.outline, c.usage
    FROM rooms AS r
    JOIN shapes AS h ON h.element = r.element
    LEFT JOIN room_clues AS c ON c.element = r.element
    WHERE h.outline IS NOT NULL
),

living AS (
    SELECT s.building, s.elevation, STRING_AGG(p.outline, ';') AS outline
    FROM placed AS p
    JOIN storeys AS s ON s.element = p.storey
    WHERE p.kind = 'living'
    GROUP BY s.building, s.elevation
),

-- Two storeys, even with a low technical one, are higher than this.
beneath AS (
    SELECT s.element AS storey, STRING_AGG(l.outline, ';') AS outline
    FROM storeys AS s
    JOIN living AS l ON l.building = s.building
    WHERE s.elevation - l.elevation BETWEEN 1.8 AND 4.5
    GROUP BY s.element
)

SELECT p.element, ROUND(COALESCE(plan_area(plan_intersection(p.outline, b.outline)), 0.0), 2) AS area
FROM placed AS p
LEFT JOIN beneath AS b ON b.storey = p.storey
WHERE p.usage IN ('bath', 'toilet')
