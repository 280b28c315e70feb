-- One row: a room, with the part that its name and properties give it on the plan, and the unit that the model or the
-- user puts it in. The engine weighs the evidence of those that `is_unnamed`, in `room_verdicts`.
-- Key: element
WITH hinted AS (
    SELECT
        *, lookup('room_uses', 'usage', 'name', spelled_name) AS hint,
        CASE
            WHEN is_user_kind OR by_property IN ('unknown', 'non_living', 'auxiliary') THEN name_kind ELSE by_property
        END AS kind
    FROM room_statements
),

used AS (
    SELECT
        *,
        CASE
            WHEN kind IN ('loggia', 'balcony', 'terrace', 'veranda') THEN 'summer'
            WHEN kind IN ('parking', 'aisle') OR predefined_type = 'PARKING' OR is_aisle THEN 'garage'
            WHEN kind IN ('technical', 'storeroom') THEN 'service'
            WHEN kind = 'commercial' THEN CASE WHEN name_kind_in_apartment = 'living' THEN 'office' ELSE 'trade' END
            WHEN
                kind = 'common' AND (is_user_kind OR by_property = 'common') OR is_shared AND NOT is_user_kind
                THEN 'shared'
            WHEN kind IN ('living', 'kitchen') AND hint = 'studio' THEN 'studio'
            WHEN kind IN ('living', 'kitchen') THEN kind
            WHEN kind = 'auxiliary' OR by_property = 'auxiliary'
                THEN
                    CASE
                        WHEN hint IN ('entry', 'bath', 'toilet') THEN hint WHEN hint = 'passage' THEN 'entry' ELSE
                            'closet'
                    END
            WHEN hint <> 'studio' THEN hint
            WHEN kind = 'common' THEN 'service'
            WHEN name_kind_in_apartment = 'living' THEN 'study'
            ELSE 'unknown'
        END AS usage
    FROM hinted
),

other_zones AS (
    SELECT r.child AS element, STRING_AGG(z.name, '
' ORDER BY z.name) AS zones
    FROM relations AS r
    JOIN zones AS z ON z.element = r.parent
    WHERE z.kind = 'other' AND z.name IS NOT NULL AND r.kind IN ('membership', 'aggregation', 'reference')
    GROUP BY r.child
)

SELECT
    r.element, r.building, o.file, r.storey, s.number AS storey_number, s.elevation, s.is_above, r.number, r.usage,
    h.outline, z.zones, COALESCE(u.entrance, fact(r.element, 'entrance')) AS entrance,
    u.unit, u.unit_kind, u.unit_number, u.unit_name, u.source,
    p.element IS NOT NULL AS is_supplied, p.label AS supplied_label, p.kind AS supplied_kind,
    p.entrance AS supplied_entrance, r.exact_area AS area, h.z_min, e.exposure,
    r.name_kind IS NULL AND r.usage = 'unknown' AND r.by_property IN ('unknown', 'non_living')
    AND h.outline IS NOT NULL AND COALESCE(u.unit_kind, '') <> 'commercial' AS is_unnamed
FROM used AS r
LEFT JOIN derived_enclosures AS e ON e.element = r.element
JOIN room_objects AS o ON o.element = r.element
LEFT JOIN storeys AS s ON s.element = r.storey
LEFT JOIN shapes AS h ON h.element = r.element
LEFT JOIN other_zones AS z ON z.element = r.element
LEFT JOIN stated_units AS u ON u.element = r.element
LEFT JOIN supplied_rooms AS p ON p.element = r.element
ORDER BY s.elevation, sort_key(r.number), r.guid, r.element
