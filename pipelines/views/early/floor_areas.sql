-- One row: a counted storey with its area inside the inner faces of the outer walls, without summer rooms.
-- Key: element
WITH cut AS (
    SELECT s.element, p.outline, CASE WHEN p.is_summer THEN 'summer' ELSE p.kind END AS kind
    FROM slices AS s
    JOIN plan_shapes AS p ON p.building = s.building
    WHERE s.is_counted AND p.kind <> 'slab' AND p.z_min < s.cut AND p.z_max > s.cut
),

kinds AS (
    SELECT element, kind, STRING_AGG(outline, ';') AS outline FROM cut GROUP BY element, kind
),

-- What walls and summer rooms leave of the outline, less the edge of a slab that juts out.
floors AS (
    SELECT s.element, s.building, s.outline AS whole, r.outline AS rooms,
        plan_envelope(plan_difference(s.outline, CONCAT_WS(';', w.outline, u.outline)), -0.6, 0.0) AS free
    FROM slices AS s
    LEFT JOIN (SELECT * FROM kinds WHERE kind = 'wall') AS w ON w.element = s.element
    LEFT JOIN (SELECT * FROM kinds WHERE kind = 'room') AS r ON r.element = s.element
    LEFT JOIN (SELECT * FROM kinds WHERE kind = 'summer') AS u ON u.element = s.element
    WHERE s.is_counted
)

-- An inner wall is a slit between floors, and an outer wall has floor on one side only.
SELECT element, building,
    plan_area(plan_intersection(plan_envelope(filled(CONCAT_WS(';', free, rooms)), 1.0, 5.0), whole)) AS area
FROM floors
