-- One row: a room with no known name that stands on a floor laid for it alone and named for a kind of room, as «Пол кухни» is.
-- `verdict` is a row of `presumptions`.
-- Key: element
WITH floors AS (
    SELECT o.element, COALESCE(filled(o.type_name), o.name) AS floor_name, h.x, h.y, h.z_max
    FROM objects AS o
    JOIN shapes AS h ON h.element = o.element
    WHERE is_a(o.class, 'IfcCovering|IfcSlab') AND COALESCE(o.predefined_type, '') NOT IN ('CEILING', 'ROOF')
),

-- A name that lists rooms is of none of them.
named AS (
    SELECT *, lookup('floor_words', 'verdict', 'name', floor_name) AS verdict
    FROM floors
    WHERE regexp_extract(floor_name, '(?i)\pL\s*[,;+]\s*\pL|\s(?:и|and|und)\s') IS NULL
),

telling AS (
    SELECT *, COALESCE(quantity(element, 'NetArea'), quantity(element, 'GrossArea')) AS area FROM named
    WHERE verdict <> 'none'
),

-- Strips a metre wide spare a comparison of each floor with each room.
strips AS (
    SELECT *, CAST(FLOOR(x - 0.3) AS BIGINT) AS strip FROM telling
    UNION
    SELECT *, CAST(FLOOR(x + 0.3) AS BIGINT) AS strip FROM telling
),

unnamed AS (
    SELECT r.element, r.building, r.area, r.z_min, h.x, h.y, CAST(FLOOR(h.x) AS BIGINT) AS strip
    FROM named_rooms AS r
    JOIN shapes AS h ON h.element = r.element
    WHERE r.is_unnamed
),

-- A floor may run on to the walls' centres and into doorways.
laid AS (
    SELECT r.element, r.building, MIN(f.floor_name) AS floor_name, MIN(f.verdict) AS verdict
    FROM unnamed AS r
    JOIN strips AS f ON f.strip = r.strip
    WHERE ABS(f.x - r.x) < 0.3
        AND ABS(f.y - r.y) < 0.3
        AND ABS(f.z_max - r.z_min) < 0.3
        AND ABS(f.area - r.area) < 0.2 * r.area
    GROUP BY r.element, r.building
    HAVING COUNT(DISTINCT f.verdict) = 1
),

counts AS (
    SELECT building, COUNT(*) AS rooms FROM named_rooms
    GROUP BY building
),

shares AS (
    SELECT l.*, c.rooms, COUNT(*) OVER (PARTITION BY l.building, l.floor_name) AS alike
    FROM laid AS l
    JOIN counts AS c ON c.building = l.building
)

-- One type under most rooms was copied with no thought of its name.
SELECT s.element, s.floor_name, s.verdict, p.usage
FROM shares AS s
JOIN presumptions AS p ON p.verdict = s.verdict
WHERE 2 * s.alike <= s.rooms
