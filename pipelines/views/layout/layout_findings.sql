-- One row: a limit that an apartment or a room does not meet, numbered within its building.
-- Key: rule, element
WITH unit_rooms AS (
    SELECT
        unit, STRING_AGG(guid, ' ') AS guids,
        MAX(CAST(is_derived OR is_kind_inferred OR is_unconfirmed AS INTEGER)) = 1 AS is_estimated
    FROM plan_rooms
    WHERE unit IS NOT NULL
    GROUP BY unit
),

failed AS (
    SELECT
        c.rule,
        c.element,
        c.unit,
        c.building,
        c.value,
        c.bound,
        c.source,
        c.standing,
        c.standing_title,
        c.title,
        c.mark,
        c.measure_unit, c.rule_place, c.is_of_apartment, u.label AS apartment, sort_key(u.label) AS label_key,
        CASE WHEN c.is_of_apartment THEN u.storey ELSE r.storey END AS storey,
        CASE WHEN c.is_of_apartment THEN u.guid ELSE r.guid END AS guid,
        CASE WHEN c.is_of_apartment THEN w.guids END AS guids,
        CASE WHEN NOT c.is_of_apartment THEN CONCAT_WS(' ', r.shown_number, r.shown_name) END AS room,
        COALESCE(w.is_estimated, r.is_derived OR r.is_kind_inferred) AS is_estimated
    FROM layout_checks AS c
    LEFT JOIN units AS u ON u.element = c.unit
    LEFT JOIN unit_rooms AS w ON w.unit = c.unit
    LEFT JOIN plan_rooms AS r ON r.element = c.element
    WHERE NOT c.is_met
),

placed AS (
    SELECT f.*, s.number AS storey_number, s.elevation FROM failed AS f
    LEFT JOIN storeys AS s ON s.element = f.storey
)

SELECT
    rule,
    element,
    unit,
    building,
    storey,
    storey_number,
    apartment,
    room,
    guid,
    guids,
    value,
    bound,
    measure_unit,
    title,
    mark, source, standing, standing_title, is_of_apartment, is_estimated,
    ROW_NUMBER() OVER (PARTITION BY building ORDER BY elevation, storey, label_key, unit, rule_place, guid) AS number
FROM placed
