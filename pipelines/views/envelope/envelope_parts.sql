-- One row: a derived outline that belongs to a floor or to a footprint, with its levels from ±0.000.
-- Key: element
WITH owners AS (
    SELECT d.element AS owner, b.element AS envelope, b.zero
    FROM derived_elements AS d
    JOIN envelope_blocks AS b ON b.element = d.parent
)

SELECT
    d.element, d.building, d.guid, d.storey, o.envelope, d.kind, k.title, k.verdict, k.row AS place, d.area,
    d.z_min - o.zero AS bottom_elevation, d.z_max - o.zero AS top_elevation
FROM derived_elements AS d
JOIN owners AS o ON o.owner = d.parent
JOIN envelope_kinds AS k ON k.kind = d.kind
