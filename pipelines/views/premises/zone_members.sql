-- One row: a member of an apartment, commercial or common zone, directly or through a zone within it.
-- Key: element, zone
WITH links AS (
    SELECT r.parent, r.child
    FROM relations AS r
    JOIN zones AS z ON z.element = r.parent
    WHERE r.kind IN ('membership', 'aggregation', 'reference')
),

members AS (
    SELECT parent AS zone, child AS element FROM links
    UNION
    SELECT whole.parent AS zone, part.child AS element
    FROM links AS whole
    JOIN links AS part ON part.parent = whole.child
)

SELECT m.element, m.zone, z.kind
FROM members AS m
JOIN zones AS z ON z.element = m.zone
WHERE z.kind <> 'other'
