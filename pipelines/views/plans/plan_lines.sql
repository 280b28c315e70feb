-- One row: the cut walls of a storey, or its doors, windows, stairs or railings, as a region of its plan.
-- Key: storey, layer
-- Tables that were stored without `plan_marks` give whole walls and nothing else.
WITH whole_walls AS (
    SELECT o.building, o.storey, STRING_AGG(h.outline, ';') AS outline
    FROM objects AS o
    JOIN shapes AS h ON h.element = o.element
    ANTI JOIN plan_marks AS m ON m.storey = o.storey
    WHERE o.storey IS NOT NULL AND h.outline IS NOT NULL AND is_a(o.class, 'IfcWall|IfcCurtainWall|IfcColumn')
    GROUP BY o.building, o.storey
),

marks AS (
    SELECT building, storey, kind, outline FROM plan_marks
    UNION ALL
    SELECT building, storey, 'wall' AS kind, plan_envelope(outline, 0.0, 0.0) AS outline FROM whole_walls
)

SELECT m.building, m.storey, m.outline, k.look, k.color, k.title AS legend, CAST(k.row + 50 AS INTEGER) AS layer
FROM marks AS m
JOIN plan_mark_kinds AS k ON k.kind = m.kind
WHERE m.outline IS NOT NULL
