-- One row: a work on an element or on one of its layers, by the rules of `works` and then the user's `work_sets`.
-- `is_billed` is false where a rule excludes it (a factor of 0) or gives no amount.
-- Key: element, layer, extra
WITH untouched AS (
    SELECT w.* FROM ruled_works AS w
    ANTI JOIN set_works AS s ON s.element = w.element AND s.layer = w.layer AND s.extra = w.extra
)

SELECT
    element, guid, file, building, storey, layer, class, rule, extra, section, work_code, name, unit, formula, factor,
    amount, comment, details, original, thickness, height, length, width, perimeter, area, volume, mass,
    typical_density, is_billed, building_section, division
FROM untouched
UNION ALL
SELECT
    element, guid, file, building, storey, layer, class, rule, extra, section, work_code, name, unit, formula, factor,
    amount, comment, details, original, thickness, height, length, width, perimeter, area, volume, mass,
    typical_density, is_billed, building_section, division
FROM set_works
