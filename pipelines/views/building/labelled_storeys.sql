-- One row: a level of a building, with what its name, properties, rooms and walls say of it.
-- Key: element
WITH space_heights AS (
    SELECT
        storey, MAX(height) AS height, COUNT(*) AS spaces,
        SUM(CAST(COALESCE(name_kind = 'living', FALSE) AS INTEGER)) AS living_rooms,
        SUM(CAST(COALESCE(name_kind, '') NOT IN ('loggia', 'balcony', 'terrace', 'veranda') AS INTEGER))
            AS indoor_spaces,
        MIN(CAST(fact_boolean(element, 'is_underground') AS INTEGER)) = 1 AS is_underground
    FROM spaces AS s
    -- A room that follows from the walls tells nothing that they do not.
    ANTI JOIN derived_rooms AS d ON d.element = s.element
    WHERE role IN ('room', 'gfa')
    GROUP BY storey
),

wall_heights AS (
    SELECT storey, MAX(quantity(element, 'Height')) AS height, COUNT(*) AS walls
    FROM objects
    WHERE is_a(class, 'IfcWall|IfcCurtainWall')
    GROUP BY storey
),

levels AS (
    SELECT
        o.element, o.building, o.guid, o.elevation,
        COALESCE(filled(o.name), filled(o.long_name), 'Без названия') AS name,
        COALESCE(
            lookup('storey_kinds', 'kind', 'name', fact(o.element, 'storey_use')),
            lookup('storey_kinds', 'kind', 'name', o.name),
            lookup('storey_kinds', 'kind', 'name', o.long_name),
            'plain'
        ) AS kind,
        CASE WHEN s.spaces > 0 THEN s.height ELSE w.height END AS height,
        COALESCE(s.living_rooms, 0) > 0 AS has_living_rooms, s.is_underground,
        COALESCE(s.indoor_spaces, 0) > 0 AS has_indoor_spaces,
        COALESCE(s.spaces, 0) + COALESCE(w.walls, 0) > 0 AS has_contents,
        to_number(COALESCE(
            regexp_extract(o.name, '(?i)(?:этаж|уровень|level|floor|storey)[\s_№]*(-?\d{1,3})(?:$|[^\d.,])'),
            regexp_extract(o.name, '(?i)(?:^|[\s_])(-?\d{1,3})[\s_-]*(?:[ыо]?й)?[\s_]*эт')
        )) AS number_in_name
    FROM objects AS o
    LEFT JOIN space_heights AS s ON s.storey = o.element
    LEFT JOIN wall_heights AS w ON w.storey = o.element
    WHERE o.element = o.storey
),

rises AS (
    SELECT own.element, MIN(other.elevation - own.elevation) AS rise
    FROM levels AS own
    JOIN levels AS other ON other.building = own.building
    WHERE other.elevation > own.elevation + 0.01 AND other.has_contents
    GROUP BY own.element
),

judged AS (
    SELECT
        l.element, l.building, l.guid, l.name, l.elevation, l.height, l.kind,
        l.has_contents, l.has_living_rooms, l.has_indoor_spaces,
        COALESCE(
            fact_boolean(l.element, 'above_ground'), CASE WHEN l.kind = 'below' OR l.is_underground THEN FALSE END
        ) AS said_above,
        COALESCE(
            fact(l.element, 'storey_number'),
            CASE WHEN l.kind IN ('plain', 'above') THEN number_text(l.number_in_name) END
        ) AS own_number,
        l.has_contents AND (l.kind <> 'level' OR l.has_living_rooms)
        AND COALESCE(ROUND(COALESCE(l.height, r.rise), 3) >= 1.8, TRUE) AS is_counted,
        l.has_contents AND l.kind <> 'level' AND l.height IS NULL AS is_estimated,
        COALESCE(
            fact_boolean(l.element, 'above_ground'),
            CASE
                WHEN l.kind = 'below' OR l.is_underground THEN FALSE
                WHEN l.kind = 'above' THEN TRUE
                -- A plinth storey is above ground when the top of its ceiling is 2 m up.
                WHEN l.kind = 'plinth' THEN l.elevation + COALESCE(r.rise, l.height) >= 2
                WHEN COALESCE(fact_number(l.element, 'storey_number'), l.number_in_name) < 0 THEN FALSE
                WHEN COALESCE(fact_number(l.element, 'storey_number'), l.number_in_name) > 0 THEN TRUE
                ELSE l.elevation > -COALESCE(l.height, r.rise, 3.0) / 2
            END,
            TRUE
        ) AS is_above
    FROM levels AS l
    LEFT JOIN rises AS r ON r.element = l.element
)

SELECT
    element, building, guid, name, elevation, height, kind, own_number, has_contents, has_living_rooms,
    has_indoor_spaces, said_above, is_counted, is_estimated, is_above
FROM judged
