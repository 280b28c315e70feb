-- One row: a room, as plans and their tables show it. A star marks what the program found itself.
-- Key: element
WITH joined AS (
    SELECT
        r.element,
        r.building,
        r.storey,
        r.guid,
        r.number,
        r.name,
        r.kind,
        r.kind_title,
        r.area,
        r.factor,
        r.reduced_area,
        r.in_apartment, r.unit, h.outline, k.color, k.row AS layer, u.unit_id, u.label AS unit_label,
        o.origin = 'walls' AS is_derived, o.presumed_name,
        o.is_kind_inferred AND NOT setting('confirm_apartments') AS is_kind_inferred,
        u.method IS NOT NULL AND u.status IS NOT NULL AS is_unconfirmed,
        number_text(r.area, setting('area_decimals')) AS area_text,
        CASE WHEN h.outline IS NOT NULL THEN -COALESCE(r.area, 0.0) ELSE 1.0 END AS smallness
    FROM rooms AS r
    JOIN kinds AS k ON k.kind = r.kind
    LEFT JOIN shapes AS h ON h.element = r.element
    LEFT JOIN units AS u ON u.element = r.unit
    JOIN room_origins AS o ON o.element = r.element
),

worded AS (
    SELECT
        *,
        CASE
            WHEN presumed_name IS NOT NULL THEN CONCAT(presumed_name, CASE WHEN is_kind_inferred THEN '**' ELSE '' END)
            WHEN is_derived AND kind <> 'unknown' THEN kind_title
            ELSE COALESCE(filled(name), CASE WHEN kind = 'unknown' THEN 'Помещение' ELSE kind_title END)
        END AS shown_name,
        CASE WHEN is_derived THEN '*' ELSE '' END AS star,
        -- The largest room of a unit bears its number.
        CASE
            WHEN unit_id IS NOT NULL AND ROW_NUMBER() OVER (PARTITION BY unit_id, storey ORDER BY smallness, guid) = 1
                THEN CONCAT(CASE WHEN in_apartment THEN 'кв. ' ELSE '' END, REPLACE(unit_label, '|', '/'))
        END AS unit_title
    FROM joined
)

SELECT
    element, building, storey, guid, number, shown_name, kind, kind_title, area, factor, reduced_area, in_apartment,
    unit, unit_id, unit_label, outline, color, layer, is_derived, is_kind_inferred, is_unconfirmed,
    filled(CONCAT(number, star)) AS shown_number,
    CONCAT_WS('|', unit_title, filled(CONCAT(REPLACE(number, '|', '/'), star)), area_text) AS label,
    CONCAT_WS(
        '|', filled(CONCAT(REPLACE(number, '|', '/'), star)), REPLACE(shown_name, '|', '/'), area_text
    ) AS full_label,
    CONCAT_WS(
        ', ', filled(CONCAT_WS(' ', number, name)), kind_title, CASE WHEN is_kind_inferred THEN 'вид оценён' END,
        CASE WHEN in_apartment THEN 'квартира ' || unit_label END, area_text || ' м²',
        CASE WHEN is_derived THEN 'найдено по стенам' END
    ) AS title
FROM worded
