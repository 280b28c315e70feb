-- One row: an apartment or a commercial unit.
SELECT
    element, building, storey, kind, label, entrance, status IS NOT NULL AS is_unconfirmed,
    COALESCE(is_number_provisional, FALSE) AS is_number_provisional
FROM units
ORDER BY building, kind, sort_key(label)
