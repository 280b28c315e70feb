-- One row: a part of an assembly.
SELECT r.parent AS whole, r.child AS part
FROM relations AS r
JOIN elements AS e ON e.element = r.parent
WHERE r.kind = 'aggregation' AND is_a(e.class, 'IfcElement') AND r.child IS NOT NULL
UNION ALL
-- A figure of the envelope opens to its storeys, and that of a storey to its balconies.
SELECT parent AS whole, element AS part FROM derived_elements
WHERE kind IN ('floor', 'balcony')
