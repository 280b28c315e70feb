-- One row: identical items. Runs of one size are one row whatever their lengths.
WITH keyed AS (
    SELECT *, CASE WHEN NOT is_run THEN ROUND(unit_mass, 2) END AS piece_mass FROM equipment_items
),

alike AS (
    SELECT place, section, position, name, designation, code, supplier, unit, note, piece_mass,
        COUNT(*) AS elements, COUNT(amount) AS measured, COUNT(unit_mass) AS weighed, SUM(amount) AS amount,
        SUM(unit_mass * amount) AS mass, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM keyed
    GROUP BY place, section, position, name, designation, code, supplier, unit, note, piece_mass
)

SELECT section, position, name, designation, code, supplier, unit, CASE WHEN measured > 0 THEN amount END AS quantity,
    CASE WHEN weighed = elements THEN mass / amount END AS unit_mass, guids,
    filled(CONCAT_WS('; ', note,
        CASE WHEN measured < elements THEN CONCAT('участков без длины: ', CAST(elements - measured AS TEXT)) END))
            AS note
FROM alike
ORDER BY place, sort_key(position), sort_key(name), guids
