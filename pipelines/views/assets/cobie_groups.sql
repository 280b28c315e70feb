-- One row: a zone with its spaces, or a system with its components. A list too long for a cell goes on in further rows.
-- Key: building, sheet, name
WITH members AS (
    SELECT DISTINCT g.element, m.building, m.name AS member
    FROM relations AS r
    JOIN cobie_rows AS g ON g.element = r.parent
    JOIN cobie_rows AS m ON m.element = r.child
    WHERE g.sheet = 'Zone' AND m.sheet = 'Space' OR g.sheet = 'System' AND m.sheet = 'Component'
),

measured AS (
    SELECT *, SUM(width) OVER (PARTITION BY element ORDER BY member ROWS UNBOUNDED PRECEDING) AS so_far
    FROM (SELECT *, LENGTH(member) + 1 AS width FROM members) AS widths
),

lists AS (
    SELECT element, building, part, STRING_AGG(member, ',' ORDER BY member) AS members
    FROM (SELECT *, FLOOR(so_far / 30000.0) AS part FROM measured) AS parted
    GROUP BY element, building, part
)

SELECT l.building, g.sheet, g.name, g.created_by, g.created_on, l.members, g.ext_system, g.ext_object, g.ext_identifier,
    COALESCE(g.category, NULLIF(o.predefined_type, 'NOTDEFINED'), filled(o.object_type)) AS category,
    COALESCE(fact(g.element, 'description'), filled(o.long_name)) AS description
FROM lists AS l
JOIN cobie_rows AS g ON g.element = l.element
JOIN objects AS o ON o.element = l.element
