-- One row: an apartment or a commercial unit, by entrance and from the bottom up, with the corrections that gave it
-- its number and its entrance.
WITH labelled AS (
    SELECT unit, MAX(numbered_by) AS numbered_by, MAX(entered_by) AS entered_by FROM found_units
    GROUP BY unit
)

SELECT
    u.element, u.building, u.kind, u.label, u.entrance, u.storey_name, u.method IS NOT NULL AS is_inferred,
    u.is_number_provisional IS TRUE AS is_number_provisional, l.numbered_by, l.entered_by
FROM units AS u
JOIN labelled AS l ON l.unit = u.element
ORDER BY u.building, sort_key(u.entrance), u.elevation, sort_key(u.label), u.guid
