-- One row: the element, with the GlobalId of the assembly that it is a part of.
WITH chosen AS (
    SELECT guid, class, name, long_name, type_name, file, storey, parent
    FROM elements
    WHERE element = parameter('element')
),

wholes AS (
    SELECT element, guid FROM elements
    WHERE is_a(class, 'IfcElement')
)

SELECT e.guid, e.class, e.name, e.long_name, e.type_name, f.name AS file, s.name AS storey, w.guid AS whole
FROM chosen AS e
JOIN files AS f ON f.file = e.file
LEFT JOIN elements AS s ON s.element = e.storey
LEFT JOIN wholes AS w ON w.element = e.parent
UNION ALL
SELECT
    d.guid,
    'Построено программой' AS class,
    COALESCE(r.number, k.title) AS name,
    r.name AS long_name,
    k.verdict AS type_name,
    CAST(NULL AS TEXT) AS file, s.name AS storey, CAST(NULL AS TEXT) AS whole
FROM derived_elements AS d
LEFT JOIN envelope_kinds AS k ON k.kind = d.kind
LEFT JOIN rooms AS r ON r.element = d.element
LEFT JOIN elements AS s ON s.element = d.storey
WHERE d.element = parameter('element')
