-- One row: an IfcSpace, with what its names and codes say it is. `name_kind` is null when they say nothing.
-- Key: element
WITH classified AS (
    SELECT element, MIN(lookup('room_codes', 'name', 'code', code)) AS coded_name
    FROM classifications
    WHERE matches(system, '*кси*|*ksi*|*мсск*|*rzo*')
    GROUP BY element
),

described AS (
    SELECT s.*, COALESCE(lookup('room_codes', 'name', 'code', fact(s.element, 'room_code')), c.coded_name) AS coded_name
    FROM space_names AS s
    LEFT JOIN classified AS c ON c.element = s.element
),

spelled AS (
    SELECT *, spelled_out(name, 'room_words', 'word') AS spelled_name FROM described
),

looked_up AS (
    SELECT
        *,
        lookup('room_kinds', 'row', 'name', name, 'number', number, 'guid', guid) AS by_name,
        lookup('room_kinds', 'row', 'name', spelled_name) AS by_spelled_name,
        lookup('room_kinds', 'row', 'name', long_name) AS by_long_name,
        lookup('room_kinds', 'row', 'name', ifc_name) AS by_ifc_name,
        COALESCE(
            lookup('room_kinds', 'row', 'name', fact(element, 'room_class')),
            lookup('room_kinds', 'row', 'name', coded_name),
            lookup('room_kinds', 'row', 'name', object_type)
        ) AS by_class
    FROM spelled
),

users_rules AS (
    SELECT row FROM room_kinds
    WHERE is_user
),

-- A user's row wins whichever name it matches; the built-in rows go by the best name.
ruled AS (
    SELECT
        s.*, COALESCE(own.row, CASE
            -- A survey's flat that is not parted into rooms is of no one kind.
            WHEN
                fact(s.element, 'survey_part') = 'помещение целиком' AND fact(s.element, 'group_type') IS NOT NULL
                THEN NULL
            ELSE COALESCE(s.by_spelled_name, s.by_name, s.by_long_name, s.by_class, s.by_ifc_name)
        END) AS rule
    FROM looked_up AS s
    LEFT JOIN users_rules AS own ON own.row = LEAST(s.by_name, s.by_spelled_name, s.by_long_name, s.by_ifc_name)
)

SELECT
    s.element, s.guid, s.building, s.storey, s.predefined_type, s.object_type, s.number, s.name, s.spelled_name,
    COALESCE(c.kind, k.kind) AS name_kind, COALESCE(c.kind, k.in_apartment, k.kind) AS name_kind_in_apartment,
    c.kind IS NOT NULL OR k.is_user IS TRUE AS is_user_kind
FROM ruled AS s
LEFT JOIN room_kinds AS k ON k.row = s.rule
LEFT JOIN corrected_kinds AS c ON c.element = s.element
