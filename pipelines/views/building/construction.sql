-- One row: a physical element, counted once: an assembly's parts when they have bodies or
-- quantities, and otherwise the assembly. `whole` is the assembly that a part takes its context from.
WITH physical AS (
    SELECT o.*, h.element IS NOT NULL OR q.element IS NOT NULL AS has_substance,
        r.kind AS road_kind, r.mark AS road_mark
    FROM objects AS o
    LEFT JOIN shapes AS h ON h.element = o.element
    LEFT JOIN (SELECT DISTINCT element FROM quantities) AS q ON q.element = o.element
    LEFT JOIN bodies AS b ON b.element = o.element
    LEFT JOIN road_objects AS r ON r.element = o.element
    WHERE b.element IS NULL AND (is_a(o.class, 'IfcElement') OR r.element IS NOT NULL)
        AND NOT is_a(o.class, 'IfcOpeningElement|IfcVoidingFeature|IfcVirtualElement')
),

parts AS (
    SELECT r.parent AS whole, r.child AS element, p.has_substance, p.class
    FROM relations AS r
    JOIN physical AS p ON p.element = r.child
    JOIN physical AS w ON w.element = r.parent
    WHERE r.kind = 'aggregation'
),

-- A part with no body may itself be an assembly of parts that have one, and is then of their class.
solid_parts AS (
    SELECT whole, element, class FROM parts WHERE has_substance
    UNION
    SELECT p.whole, p.element, sub.class FROM parts AS p JOIN parts AS sub ON sub.whole = p.element
    WHERE sub.has_substance
),

-- Rebar and fittings lie inside their host and do not stand for it.
split AS (
    SELECT DISTINCT whole FROM solid_parts
    WHERE NOT is_a(class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
    UNION
    SELECT s.whole FROM solid_parts AS s JOIN physical AS w ON w.element = s.whole WHERE NOT w.has_substance
),

memberships AS (
    SELECT element, MIN(whole) AS whole FROM parts GROUP BY element
)

SELECT p.element, p.guid, p.building, p.storey, p.space, p.class, p.predefined_type, p.object_type, p.name,
    COALESCE(p.road_mark, p.type_name, w.type_name) AS type_name, p.type_class, m.whole, w.class AS whole_class,
    p.road_kind
FROM physical AS p
LEFT JOIN split AS own ON own.whole = p.element
LEFT JOIN memberships AS m ON m.element = p.element
LEFT JOIN split AS above ON above.whole = m.whole
LEFT JOIN physical AS w ON w.element = m.whole
WHERE own.whole IS NULL AND (m.whole IS NULL OR above.whole IS NOT NULL OR p.has_substance)
