-- One row: a room, with what its properties and zones say of its kind.
-- Key: element
WITH in_common_zone AS (
    SELECT DISTINCT element FROM zone_members WHERE kind = 'common'
)

SELECT s.*,
    COALESCE(
        lookup('room_types', 'kind', 'value', fact(s.element, 'room_type')),
        CASE WHEN fact_boolean(s.element, 'is_living') THEN 'living' END,
        -- A survey's living column is also the main area of shops and offices.
        CASE WHEN fact(s.element, 'survey_part') = 'комната' AND fact_number(s.element, 'survey_living_area') > 0
            AND COALESCE(s.name_kind, 'unknown') IN ('living', 'kitchen', 'unknown') THEN 'living' END,
        'unknown'
    ) AS by_property,
    COALESCE(NOT fact_boolean(s.element, 'is_living'), fact_number(s.element, 'survey_living_area') = 0, FALSE) AS is_said_not_living,
    c.element IS NOT NULL OR COALESCE(fact_boolean(s.element, 'is_public'), FALSE)
        OR COALESCE(lookup('zone_kinds', 'kind', 'name', fact(s.element, 'group_type')) = 'common', FALSE) AS is_shared,
    fact_boolean(s.element, 'is_aisle') AS is_aisle
FROM spaces AS s
LEFT JOIN in_common_zone AS c ON c.element = s.element
WHERE s.role = 'room'
