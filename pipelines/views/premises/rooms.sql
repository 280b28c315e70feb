-- One row: a room, with its kind and its rounded area. `unit_status` and `unit_note` go to the figures that
-- depend on which unit it is in. `is_whole` marks a survey's premise that is not parted into rooms.
-- Key: element
WITH evidence AS (
    SELECT
        s.element, s.guid, s.building, s.storey, s.number,
        CASE WHEN d.element IS NULL THEN s.name ELSE COALESCE(p.name, s.name) END AS name,
        COALESCE(fold(p.name), s.spelled_name) AS spelled_name, d.element IS NOT NULL AS is_derived,
        d.element IS NOT NULL OR p.name IS NOT NULL AS is_presumed, s.predefined_type, s.is_user_kind,
        s.height, s.area_status, u.unit, u.unit_kind, u.unit_number, u.unit_name, COALESCE(s.building, 0) AS place,
        ROUND(s.exact_area, setting('area_decimals')) AS area,
        COALESCE(u.entrance, fact(s.element, 'entrance')) AS entrance,
        COALESCE(u.unit_kind = 'apartment', FALSE) AS in_apartment,
        COALESCE(
            CASE
                WHEN u.unit_kind = 'apartment' OR s.by_property = 'auxiliary' THEN s.name_kind_in_apartment ELSE
                    s.name_kind
            END,
            CASE WHEN u.unit_kind = 'apartment' THEN p.kind_in_apartment ELSE p.kind END,
            'unknown'
        ) AS by_name,
        s.by_property, s.rooms_beneath, s.is_said_not_living, s.is_shared, s.is_aisle, u.is_circulation
    FROM room_statements AS s
    JOIN found_units AS u ON u.element = s.element
    LEFT JOIN presumed_rooms AS p ON p.element = s.element
    LEFT JOIN derived_rooms AS d ON d.element = s.element
),

judged AS (
    SELECT
        *,
        CASE
            WHEN is_user_kind THEN by_name
            WHEN unit_kind = 'commercial' THEN 'commercial'
            WHEN is_aisle THEN 'aisle'
            WHEN predefined_type = 'PARKING' AND (by_name <> 'aisle' OR NOT is_aisle) THEN 'parking'
            -- A property names a broad kind, which the name may narrow.
            WHEN by_property IN ('loggia', 'balcony') AND by_name IN ('terrace', 'veranda') THEN by_name
            WHEN
                by_property IN ('non_living', 'auxiliary', 'common') AND by_name NOT IN ('living', 'unknown')
                THEN by_name
            WHEN by_property = 'non_living' THEN CASE WHEN in_apartment THEN 'auxiliary' ELSE 'unknown' END
            WHEN by_property = 'common' AND in_apartment THEN 'unknown'
            WHEN by_property <> 'unknown' THEN by_property
            WHEN
                is_shared
                AND NOT in_apartment
                AND by_name NOT IN ('commercial', 'technical', 'parking', 'aisle', 'storeroom')
                THEN 'common'
            WHEN is_circulation AND by_name IN ('unknown', 'auxiliary') THEN 'common'
            WHEN
                by_name = 'living' AND is_said_not_living
                THEN CASE WHEN in_apartment THEN 'auxiliary' ELSE 'unknown' END
            ELSE by_name
        END AS said_kind
    FROM evidence
),

-- «Кухня-гостиная» is the kitchen of an apartment that has a living room, and otherwise that room.
settled AS (
    SELECT
        *,
        CASE WHEN in_apartment AND said_kind = 'kitchen' AND NOT is_user_kind AND by_property = 'unknown'
                AND NOT is_said_not_living AND matches(spelled_name, '*гостин*|*студи*|*living*|*wohn*')
                AND MAX(CAST(said_kind = 'living' AS INTEGER)) OVER (PARTITION BY unit) = 0
                THEN 'living'
            ELSE said_kind
        END AS kind
    FROM judged
),

factored AS (
    SELECT
        *, COALESCE(unit_kind, 'apartment') AS what,
        kind = 'unknown' AND COALESCE(fact(element, 'survey_part') = 'помещение целиком', FALSE) AS is_whole,
        CASE kind
            WHEN 'loggia' THEN setting('loggia_factor')
            WHEN 'balcony' THEN setting('balcony_factor')
            WHEN 'terrace' THEN setting('terrace_factor')
            WHEN 'veranda' THEN setting('veranda_factor')
        END AS factor
    FROM settled
)

SELECT
    r.element, r.guid, r.building, r.storey, r.number, r.name, r.kind,
    CASE WHEN r.is_whole AND r.in_apartment THEN 'Квартира целиком' ELSE k.title END AS kind_title,
    r.by_name AS name_kind, r.entrance, r.unit, r.unit_kind, r.unit_number, r.unit_name, r.in_apartment,
    s.number AS storey_number, COALESCE(s.name, 'Вне этажей') AS storey_name, s.elevation,
    r.rooms_beneath, r.height, r.area,
    CASE WHEN r.is_derived AND NOT setting('confirm_apartments') THEN 'estimated' ELSE r.area_status END AS area_status,
    r.factor,
    CASE WHEN r.is_derived THEN 'по стенам' WHEN r.area_status = 'measured' THEN 'по геометрии' ELSE q.declared_as END
        AS area_source,
    r.factor IS NOT NULL AS is_summer,
    ROUND(r.area * COALESCE(r.factor, 1.0), setting('area_decimals')) AS reduced_area,
    r.is_whole, r.spelled_name,
    COALESCE(i.status, CASE WHEN r.is_presumed AND NOT setting('confirm_apartments') THEN 'estimated' END)
        AS unit_status,
    filled(CONCAT_WS(' ', i.note, n.note)) AS unit_note
FROM factored AS r
LEFT JOIN storeys AS s ON s.element = r.storey
LEFT JOIN (
    SELECT element, declared_as FROM quantities
    WHERE name = 'NetFloorArea'
) AS q
    ON q.element = r.element
LEFT JOIN kinds AS k ON k.kind = r.kind
LEFT JOIN presumption_notes AS n ON n.place = r.place AND n.is_presumed = r.is_presumed
LEFT JOIN inferences AS i ON i.place = r.place AND i.what = r.what
