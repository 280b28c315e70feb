-- One row: a room that the model itself puts in an apartment or a commercial unit. `unit` is the key of the
-- unit's zone or, where rooms only share a number, of the first of them.
-- Key: element
WITH zoned AS (
    SELECT m.element, MIN(m.zone) AS unit
    FROM zone_members AS m
    JOIN spaces AS s ON s.element = m.element
    WHERE m.kind IN ('apartment', 'commercial') AND s.role = 'room'
    GROUP BY m.element
),

numbered AS (
    SELECT
        s.element, COALESCE(s.building, 0) AS building, s.name_kind, fact(s.element, 'entrance') AS entrance,
        COALESCE(
            fact(s.element, 'apartment_number', 'group_number'),
            regexp_extract(s.number, setting('apartment_in_room_number'))
        ) AS number,
        CASE WHEN fact(s.element, 'apartment_number', 'group_number') IS NULL THEN 'number' ELSE 'property' END
            AS source,
        fact(s.element, 'group_type') AS group_type,
        lookup('room_types', 'kind', 'value', fact(s.element, 'room_type')) AS type_kind
    FROM spaces AS s
    LEFT JOIN zoned AS z ON z.element = s.element
    WHERE s.role = 'room' AND z.element IS NULL
),

keyed AS (
    SELECT
        *,
        CONCAT(
            COALESCE(fold(group_type), ''),
            ' ',
            sort_key(number),
            ' ',
            number_text(fact_number(element, 'survey_namesake'), 0)
        ) AS number_key
    FROM numbered
    WHERE number IS NOT NULL AND NOT matches(number, '0|нет')
),

-- Numbers may start again in each entrance. A room that names none joins the first.
placed AS (
    SELECT *, COALESCE(entrance, MIN(entrance) OVER (PARTITION BY building, number_key), '') AS entrance_key
    FROM keyed
),

grouped AS (
    SELECT *, MIN(element) OVER (PARTITION BY building, number_key, entrance_key) AS unit FROM placed
),

-- Modellers put shops, storerooms and stairs under the "apartment number" too.
contents AS (
    SELECT
        unit, MIN(number) AS number, MIN(group_type) AS group_type,
        MAX(CAST(COALESCE(name_kind IN ('living', 'kitchen') OR type_kind = 'living', FALSE) AS INTEGER))
        = 1 AS is_lived_in,
        MAX(CAST(COALESCE(name_kind = 'commercial', FALSE) AS INTEGER)) = 1 AS has_trade,
        MIN(CAST(COALESCE(name_kind IN ('storeroom', 'parking', 'aisle', 'common', 'technical'), FALSE) AS INTEGER))
        = 1 AS is_shared
    FROM grouped
    GROUP BY unit
),

kinds_of_unit AS (
    SELECT
        unit, number, group_type,
        COALESCE(
            lookup('zone_kinds', 'kind', 'name', group_type),
            lookup('zone_kinds', 'kind', 'name', number),
            CASE WHEN is_lived_in THEN 'apartment' WHEN has_trade THEN 'commercial'
                WHEN is_shared OR group_type IS NOT NULL THEN 'other' ELSE 'apartment'
            END
        ) AS kind
    FROM contents
)

SELECT
    m.element, m.unit, z.kind AS unit_kind, z.number AS unit_number, z.name AS unit_name, z.entrance,
    'zone' AS source
FROM zoned AS m
JOIN zones AS z ON z.element = m.unit
UNION ALL
SELECT
    g.element,
    g.unit,
    k.kind AS unit_kind,
    k.number AS unit_number,
    k.group_type AS unit_name,
    filled(g.entrance_key) AS entrance,
    g.source
FROM grouped AS g
JOIN kinds_of_unit AS k ON k.unit = g.unit
WHERE k.kind IN ('apartment', 'commercial')
