-- One row: what is lit on a letter's picture with an assembly, a zone or a system. An opening has no body, and is
-- shown by what fills it, or else by what it is cut in.
WITH fillings AS (
    SELECT parent AS whole, child AS part FROM relations
    WHERE kind = 'filling' AND child IS NOT NULL
)

SELECT r.parent AS whole, r.child AS part
FROM relations AS r
JOIN elements AS e ON e.element = r.parent
WHERE r.child IS NOT NULL AND (r.kind = 'membership' OR (r.kind = 'aggregation' AND is_a(e.class, 'IfcElement')))
UNION ALL
SELECT whole, part FROM fillings
UNION ALL
SELECT r.child AS whole, r.parent AS part
FROM relations AS r
LEFT JOIN fillings AS f ON f.whole = r.child
WHERE r.kind = 'voiding' AND r.child IS NOT NULL AND f.part IS NULL
