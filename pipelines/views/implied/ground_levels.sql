-- One row: a building that has an envelope, with its `ground` and the `bottom` of its lowest floor in the project's coordinates.
-- Key: building
SELECT
    b.building,
    MIN(b.zero + b.ground) AS ground,
    MIN(d.z_min) AS bottom,
    MIN(regexp_extract(b.ground_note, '^([^;]*)')) AS ground_note
FROM envelope_blocks AS b
JOIN derived_elements AS d ON d.element = b.element
GROUP BY b.building
