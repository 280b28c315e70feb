-- One row: a room of an apartment or of a commercial unit. `unit` is the key of the unit's zone, else of its first
-- room. `method` says how we inferred the unit, and is null when the model or the user names it.
-- Key: element
SELECT element, unit, unit_kind, unit_number, unit_name, entrance, unit_label, source, method, part,
    is_number_provisional, is_entrance_inferred, is_entrance_provisional
FROM found_units
WHERE unit IS NOT NULL
