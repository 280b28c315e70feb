-- One row: a part of the building, with what its place says of it and the area that it is weighed by.
-- Key: element
WITH placed AS (
    SELECT
        p.element, p.building, p.class, p.predefined_type, p.part, p.name, p.volume,
        COALESCE(w.below_ground, FALSE) AS is_buried, COALESCE(w.on_ground, FALSE) AS is_on_ground,
        w.outer AS is_outer, w.roof AS is_roof, w.sky_area, w.buried_area, w.exposed_area - w.sky_area AS side_area,
        COALESCE(
            p.area, quantity(p.element, 'NetSideArea', 'NetArea', 'Area', 'GrossSideArea', 'GrossArea'),
            CASE WHEN p.part = 'window' THEN quantity(p.element, 'Width') * quantity(p.element, 'Height') END
        ) AS area
    FROM building_parts AS p
    LEFT JOIN derived_places AS w ON w.element = p.element
    WHERE p.part <> 'opening'
)

SELECT
    element, building, class, predefined_type, part, name, volume, is_buried, is_on_ground, is_outer, is_roof, sky_area,
    buried_area, side_area, area,
    -- A parapet or a balcony's screen has the outside on both sides.
    part = 'outer_wall' AND COALESCE(side_area > 1.5 * area, FALSE) AS is_free_standing
FROM placed
