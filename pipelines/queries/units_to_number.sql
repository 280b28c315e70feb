-- One row: an apartment or a commercial unit, by entrance and from the bottom up.
SELECT element, building, kind, label, is_number_provisional
FROM units
ORDER BY building, sort_key(entrance), elevation, sort_key(label), guid
