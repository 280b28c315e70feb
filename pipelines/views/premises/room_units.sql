-- One row: a room of an apartment or of a commercial unit. `unit` is the key of the unit's zone or,
-- where rooms only share a number, of its first room.
WITH zoned AS (
    SELECT m.element, MIN(m.zone) AS unit
    FROM zone_members AS m
    JOIN spaces AS s ON s.element = m.element
    WHERE m.kind IN ('apartment', 'commercial') AND s.role = 'room'
    GROUP BY m.element
),

numbered AS (
    SELECT s.element, COALESCE(s.building, 0) AS building,
        fact(s.element, 'apartment_number') AS number,
        fact(s.element, 'entrance') AS entrance
    FROM spaces AS s
    LEFT JOIN zoned AS z ON z.element = s.element
    WHERE s.role = 'room' AND z.element IS NULL
        AND NOT matches(COALESCE(fact(s.element, 'apartment_number'), '0'), '0|моп *|нет')
),

-- Numbers may start again in each entrance. A room that names none joins the first.
placed AS (
    SELECT element, building, number, number_key,
        COALESCE(entrance, MIN(entrance) OVER (PARTITION BY building, number_key)) AS entrance
    FROM (SELECT *, sort_key(number) AS number_key FROM numbered) AS n
)

SELECT m.element, m.unit, z.kind AS unit_kind, z.number AS unit_number, z.name AS unit_name, z.entrance
FROM zoned AS m
JOIN zones AS z ON z.element = m.unit
UNION ALL
SELECT element, MIN(element) OVER (PARTITION BY building, number_key, entrance) AS unit,
    'apartment' AS unit_kind, number AS unit_number, CAST(NULL AS TEXT) AS unit_name, entrance
FROM placed
