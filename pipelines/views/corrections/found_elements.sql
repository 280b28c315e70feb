-- One row: a GlobalId that the user's tables have `given`, with the element that it means now and the `way` in which
-- that was found: by `guid`, by `place`, or by a `name` that no other has. With no element, it is lost.
-- Key: given
WITH given AS (
    SELECT DISTINCT guid FROM named_elements
),

anchors AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY guid ORDER BY row) AS place FROM element_anchors
),

sought AS (
    SELECT
        a.guid AS given, a.last_guid, a.file_name, a.storey_name, a.class, a.name, a.type_name, a.namesakes, a.volume,
        a.x, a.y, a.z
    FROM anchors AS a
    SEMI JOIN given AS g ON g.guid = a.guid
    WHERE a.place = 1
),

by_guid AS (
    SELECT g.guid AS given, t.element, t.guid, 1 AS rank FROM given AS g
    JOIN elements AS t ON t.guid = g.guid
    UNION ALL
    SELECT s.given, t.element, t.guid, 2 AS rank FROM sought AS s
    JOIN elements AS t ON t.guid = s.last_guid
),

missing AS (
    SELECT s.given, s.file_name, s.storey_name, s.class, s.name, s.type_name, s.namesakes, s.volume, s.x, s.y, s.z
    FROM sought AS s
    ANTI JOIN by_guid AS g ON g.given = s.given
),

-- Strips of the plan keep a row from being compared with every element of its class.
strips AS (
    SELECT *, FLOOR(x - 0.1) AS strip FROM missing
    UNION
    SELECT *, FLOOR(x + 0.1) AS strip FROM missing
),

placed AS (
    SELECT *, FLOOR(x) AS strip FROM anchor_traits
    WHERE class IN (SELECT class FROM missing)
),

near AS (
    SELECT
        s.given, t.element, t.guid, ABS(t.x - s.x) + ABS(t.y - s.y) + ABS(t.z - s.z) AS distance,
        (t.name = s.name) IS TRUE AS is_namesake, (t.file_name = s.file_name) IS TRUE AS is_in_same_file,
        COALESCE(t.type_name = s.type_name, t.type_name IS NULL AND s.type_name IS NULL) AS is_of_same_type,
        COALESCE(ABS(t.volume - s.volume) <= 0.1 * s.volume + 0.0001, TRUE) AS is_as_large
    FROM strips AS s
    JOIN placed AS t ON t.class = s.class AND t.strip = s.strip
),

-- Joists, bars and the leaves of a wall stand close, so the neighbour of one that is gone must not pass for it.
by_place AS (
    SELECT
        given, element, guid,
        2 + ROW_NUMBER() OVER (
            PARTITION BY given ORDER BY is_namesake DESC, is_in_same_file DESC, ROUND(distance, 2), guid
        ) AS rank
    FROM near
    WHERE distance < 0.1 AND (is_as_large AND is_of_same_type OR is_namesake AND (is_as_large OR is_of_same_type))
),

-- Revit's names end in an id that outlives a GlobalId, and follows an element that is moved or stretched.
by_name AS (
    SELECT s.given, t.element, t.guid
    FROM missing AS s
    JOIN placed AS t ON t.class = s.class AND t.name = s.name
    WHERE s.namesakes = 1 AND t.namesakes = 1 AND COALESCE(t.storey_name = s.storey_name OR ABS(t.z - s.z) < 1, TRUE)
),

candidates AS (
    SELECT given, element, guid, 'guid' AS way, CAST(rank AS BIGINT) AS rank FROM by_guid
    UNION ALL
    SELECT given, element, guid, 'place' AS way, CAST(rank AS BIGINT) AS rank FROM by_place
    UNION ALL
    SELECT given, element, guid, 'name' AS way, CAST(1000000000 AS BIGINT) AS rank FROM by_name
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY given ORDER BY rank, element) AS place FROM candidates
),

best AS (
    SELECT * FROM ranked
    WHERE place = 1
)

SELECT
    g.guid AS given, b.element, b.guid, b.way, s.given IS NOT NULL AS has_anchor, s.name, s.type_name, s.storey_name
FROM given AS g
LEFT JOIN best AS b ON b.given = g.guid
LEFT JOIN sought AS s ON s.given = g.guid
