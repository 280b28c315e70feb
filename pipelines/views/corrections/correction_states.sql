-- One row: a correction, or a row of the user's tables about one room, and what has become of it. Its `state` is
-- `holds`; `carried`, when it holds but its GlobalIds are gone; `overruled` by a later word of the user's, such as
-- erasing its room; or `lost`, for want of its `room` or its `unit` (`lacks`).
-- Key: key
WITH edited_away AS (
    SELECT DISTINCT guid AS edited_guid FROM plan_corrections
    WHERE fact IN ('join', 'erase')
),

described AS (
    SELECT
        anchor, source, row, correction, fact, value, role, guid, storey_name, number, name, element, way,
        COALESCE(CAST(correction AS TEXT), CONCAT(source, ' ', guid)) AS key,
        CONCAT_WS(' ', number, '«' || name || '»', CASE WHEN number IS NULL AND name IS NULL THEN guid END) AS title,
        element IS NULL AND edited_guid IS NOT NULL AS is_edited_away
    FROM anchored_rooms
    LEFT JOIN edited_away ON anchored_rooms.guid = edited_away.edited_guid
),

rooms_meant AS (
    SELECT
        key, FIRST(element) AS element, FIRST(title) AS title, FIRST(guid) AS guid, MAX(anchor) AS anchor,
        FIRST(is_edited_away) AS is_edited_away
    FROM described
    WHERE role = 'room'
    GROUP BY key
),

units_meant AS (
    SELECT
        key, MIN(element) AS element, COUNT(element) = COUNT(*) AS is_whole,
        STRING_AGG(COALESCE(number, name), ', ' ORDER BY anchor) AS rooms
    FROM described
    WHERE role = 'unit' AND NOT is_edited_away
    GROUP BY key
),

-- The rooms that a kind only keeps together are no part of what the user said.
corrections AS (
    SELECT
        key, FIRST(source) AS source, FIRST(correction) AS correction, FIRST(fact) AS fact, FIRST(value) AS value,
        FIRST(storey_name) AS storey_name, MAX(CAST(way <> 'guid' AS INTEGER)) = 1 AS is_carried
    FROM described
    WHERE role = 'room' OR fact <> 'kind'
    GROUP BY key
),

kept_labels AS (
    SELECT numbered_by AS correction FROM found_units
    UNION
    SELECT entered_by AS correction FROM found_units
),

kept_listings AS (
    SELECT DISTINCT a.key
    FROM described AS a
    SEMI JOIN supplied_rooms AS s ON s.row = a.row
    WHERE a.fact = 'listing'
),

weighed AS (
    SELECT
        c.key, c.source, c.correction, c.fact, c.value, c.storey_name, c.is_carried, k.title AS kind_title,
        r.title AS room, u.rooms, COALESCE(r.element, u.element) AS element,
        r.key IS NOT NULL AND r.element IS NULL AND l.key IS NULL AS lacks_room,
        c.fact IN ('kind', 'move') AND r.anchor < MAX(r.anchor)
            OVER (PARTITION BY c.fact, COALESCE(CAST(r.element AS TEXT), r.guid))
        AND c.correction IS NOT NULL
        OR r.is_edited_away AS is_repeated,
        CASE c.fact
            WHEN 'kind' THEN s.name_kind = c.value AND s.is_user_kind
            WHEN 'listing' THEN l.key IS NOT NULL
            WHEN 'move' THEN f.moved_by = c.correction AND (f.unit IS NULL) = (u.key IS NULL)
            WHEN 'new_unit' THEN u.is_whole
            ELSE h.correction IS NOT NULL
        END AS holds,
        -- By the room's kind, or by a new unit that took it.
        c.fact IN ('kind', 'listing') OR c.fact = 'move' AND (f.element IS NULL OR f.moved_by >= c.correction)
            AS may_be_overruled
    FROM corrections AS c
    LEFT JOIN rooms_meant AS r ON r.key = c.key
    LEFT JOIN units_meant AS u ON u.key = c.key
    LEFT JOIN found_units AS f ON f.element = r.element
    LEFT JOIN named_spaces AS s ON s.element = r.element
    LEFT JOIN kept_labels AS h ON CAST(h.correction AS BIGINT) = c.correction
    LEFT JOIN kept_listings AS l ON l.key = c.key
    LEFT JOIN kinds AS k ON k.kind = c.value
),

judged AS (
    SELECT
        *,
        CASE
            WHEN is_repeated THEN 'overruled'
            WHEN lacks_room THEN 'lost'
            WHEN holds AND is_carried THEN 'carried'
            WHEN holds THEN 'holds'
            WHEN may_be_overruled THEN 'overruled'
            ELSE 'lost'
        END AS state
    FROM weighed
)

SELECT
    key, source, correction, fact, value, element, state,
    CASE WHEN state = 'lost' THEN CASE WHEN lacks_room THEN 'room' ELSE 'unit' END END AS lacks,
    CONCAT(
        CASE
            WHEN fact = 'kind' THEN CONCAT('Помещение ', room, ' — ', LOWER(COALESCE(kind_title, value)))
            WHEN fact = 'number' THEN CONCAT('Номер ', value, ' у квартиры с помещениями ', rooms)
            WHEN fact = 'entrance' THEN CONCAT('Подъезд ', value, ' у квартиры с помещениями ', rooms)
            WHEN fact = 'new_unit' THEN CONCAT('Отдельная квартира из помещений ', rooms)
            WHEN rooms IS NOT NULL THEN CONCAT('Помещение ', room, ' — в одной квартире с помещениями ', rooms)
            WHEN value IS NOT NULL THEN CONCAT('Помещение ', room, ' — в квартире ', value)
            ELSE CONCAT('Помещение ', room, ' — вне квартир')
        END,
        ' (' || storey_name || ')'
    ) AS title,
    CASE
        WHEN state <> 'lost' THEN NULL
        WHEN lacks_room THEN 'Такого помещения в модели нет: ни на том же месте, ни с тем же номером и названием.'
        WHEN fact = 'new_unit' THEN 'В модели нашлись не все эти помещения.'
        WHEN fact = 'number' THEN 'Такой квартиры больше нет, она слилась с другой, или номер теперь носит другая.'
        ELSE 'Такой квартиры больше нет.'
    END AS cause
FROM judged
