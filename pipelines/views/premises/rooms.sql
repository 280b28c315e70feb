-- One row: a room, with its kind and its rounded area.
WITH in_common_zone AS (
    SELECT DISTINCT element FROM zone_members WHERE kind = 'common'
),

evidence AS (
    SELECT s.element, s.guid, s.building, s.storey, s.number, s.name, s.predefined_type, s.is_user_kind,
        s.height, s.area_status, u.unit, u.unit_kind, u.unit_number, u.unit_name,
        ROUND(s.exact_area, setting('area_decimals')) AS area,
        COALESCE(u.entrance, fact(s.element, 'entrance')) AS entrance,
        COALESCE(u.unit_kind = 'apartment', FALSE) AS in_apartment,
        COALESCE(CASE WHEN u.unit_kind = 'apartment' THEN s.name_kind_in_apartment ELSE s.name_kind END, 'unknown') AS by_name,
        COALESCE(
            lookup('room_types', 'kind', 'value', fact(s.element, 'room_type')),
            CASE WHEN fact_boolean(s.element, 'is_living') THEN 'living' END,
            'unknown'
        ) AS by_property,
        COALESCE(NOT fact_boolean(s.element, 'is_living'), FALSE) AS is_said_not_living,
        c.element IS NOT NULL OR COALESCE(fact_boolean(s.element, 'is_public'), FALSE) AS is_shared,
        fact_boolean(s.element, 'is_aisle') AS is_aisle
    FROM spaces AS s
    LEFT JOIN room_units AS u ON u.element = s.element
    LEFT JOIN in_common_zone AS c ON c.element = s.element
    WHERE s.role = 'room'
),

judged AS (
    SELECT *,
        CASE
            WHEN is_user_kind THEN by_name
            WHEN unit_kind = 'commercial' THEN 'commercial'
            WHEN is_aisle THEN 'aisle'
            WHEN predefined_type = 'PARKING' AND (by_name <> 'aisle' OR NOT is_aisle) THEN 'parking'
            -- A property names a broad kind, which the name may narrow.
            WHEN by_property IN ('loggia', 'balcony') AND by_name IN ('terrace', 'veranda') THEN by_name
            WHEN by_property IN ('auxiliary', 'common') AND by_name NOT IN ('living', 'unknown') THEN by_name
            WHEN by_property = 'auxiliary' AND NOT in_apartment THEN 'unknown'
            WHEN by_property = 'common' AND in_apartment THEN 'unknown'
            WHEN by_property <> 'unknown' THEN by_property
            WHEN is_shared AND NOT in_apartment AND by_name NOT IN ('commercial', 'technical', 'parking', 'aisle', 'storeroom') THEN 'common'
            WHEN by_name = 'living' AND is_said_not_living THEN CASE WHEN in_apartment THEN 'auxiliary' ELSE 'unknown' END
            ELSE by_name
        END AS kind
    FROM evidence
),

factored AS (
    SELECT *,
        CASE kind
            WHEN 'loggia' THEN setting('loggia_factor')
            WHEN 'balcony' THEN setting('balcony_factor')
            WHEN 'terrace' THEN setting('terrace_factor')
            WHEN 'veranda' THEN setting('veranda_factor')
        END AS factor
    FROM judged
)

SELECT r.element, r.guid, r.building, r.storey, r.number, r.name, r.kind, k.title AS kind_title,
    r.by_name AS name_kind, r.entrance, r.unit, r.unit_kind, r.unit_number, r.unit_name, r.in_apartment,
    s.number AS storey_number, COALESCE(s.name, 'Вне этажей') AS storey_name, s.elevation,
    r.height, r.area, r.area_status, r.factor,
    r.factor IS NOT NULL AS is_summer,
    ROUND(r.area * COALESCE(r.factor, 1.0), setting('area_decimals')) AS reduced_area
FROM factored AS r
LEFT JOIN storeys AS s ON s.element = r.storey
LEFT JOIN kinds AS k ON k.kind = r.kind
