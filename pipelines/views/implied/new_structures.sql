-- One row: a new element that is built and has a place, with what the works that nobody models go by.
-- There is none until such a work is chosen.
-- Key: element
SELECT
    e.element,
    e.guid,
    e.building,
    e.class,
    n.role,
    n.make,
    n.is_external,
    e.volume,
    e.area,
    e.length,
    e.width,
    e.height,
    e.thickness, h.z_min, h.z_max, h.x, h.y, h.outline, p.buried_area, p.sky_area, p.roof AS is_roof, p.on_ground,
    n.role IN ('pile_cap', 'strip_footing', 'pad_footing', 'footing_beam', 'footing', 'raft') AS is_footing
FROM element_quantities AS e
CROSS JOIN (SELECT has_blinding FROM implied_sizes) AS chosen
JOIN element_natures AS n ON n.element = e.element
JOIN shapes AS h ON h.element = e.element
LEFT JOIN derived_places AS p ON p.element = e.element
WHERE e.status = 'new' AND n.is_built AND e.road_kind IS NULL AND h.z_min IS NOT NULL
