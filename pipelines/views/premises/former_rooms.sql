-- One row: a space that is to be demolished, or that a space of a later phase has replaced. Revit's rooms name only
-- the phase that they are in.
-- Key: element
WITH phased AS (
    SELECT o.element, o.storey, h.outline,
        CONCAT(CASE WHEN matches(fact(o.element, 'room_phase', 'status'), 'exist*|существ*|bestand') THEN '0 ' ELSE '1 ' END,
            sort_key(fact(o.element, 'room_phase', 'status'))) AS phase
    FROM objects AS o JOIN shapes AS h ON h.element = o.element
    WHERE o.class = 'IfcSpace' AND h.outline IS NOT NULL AND fact(o.element, 'room_phase', 'status') IS NOT NULL
),

plans AS (
    SELECT storey, phase, STRING_AGG(outline, ';') AS outline FROM phased GROUP BY storey, phase
),

gone AS (
    SELECT r.element FROM phased AS r JOIN plans AS p ON p.storey = r.storey
    WHERE p.phase > r.phase AND plan_area(plan_intersection(r.outline, CASE WHEN p.phase > r.phase THEN p.outline END)) > 0.5 * plan_area(r.outline)
    UNION
    SELECT element FROM element_statuses WHERE status = 'demolish'
)

SELECT o.element FROM objects AS o
SEMI JOIN gone AS g ON g.element = o.element
ANTI JOIN kept_elements AS k ON k.guid = o.guid
WHERE o.class = 'IfcSpace'
