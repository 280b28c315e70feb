-- One row: a footing with the area and the perimeter of its sole, in a building whose model has no blinding. One that
-- stands on another footing needs none.
-- Key: element
WITH footings AS (
    SELECT
        element, guid, building, z_min, z_max, x, y,
        COALESCE(plan_area(outline), length * width, volume / (z_max - z_min)) AS area,
        COALESCE(plan_perimeter(outline), 2 * (length + width)) AS perimeter
    FROM new_structures
    CROSS JOIN implied_sizes
    WHERE has_blinding AND is_footing
),

borne AS (
    SELECT c.element
    FROM billed_contacts AS c
    JOIN footings AS f ON f.element = c.element
    SEMI JOIN footings AS o ON o.element = c.other
    WHERE c.face = 'bottom' AND c.area > 0.5 * f.area
),

modelled AS (
    SELECT DISTINCT building FROM new_structures
    WHERE role = 'blinding'
)

SELECT f.element, f.guid, f.building, f.z_min, f.area, f.perimeter
FROM footings AS f
ANTI JOIN borne AS b ON b.element = f.element
ANTI JOIN modelled AS m ON m.building = f.building
WHERE f.area > 0
