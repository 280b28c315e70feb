-- One row: an element, or after them a derived thing. Its position is its key. The solid ones are drawn in grey.
WITH volumes AS (
    SELECT DISTINCT element AS body FROM bodies
),

listed AS (
    SELECT
        e.element, e.guid, e.class, e.name, e.long_name, e.file, e.storey,
        e.same_as IS NULL
        AND NOT is_a(e.class, 'IfcSpace|IfcSpatialZone|IfcFeatureElement')
        AND v.body IS NULL AS is_solid
    FROM elements AS e
    LEFT JOIN volumes AS v ON v.body = e.element
    UNION ALL
    SELECT
        element, guid, CAST(NULL AS TEXT) AS class, 'Построено по стенам' AS name, CAST(NULL AS TEXT) AS long_name,
        CAST(NULL AS UINTEGER) AS file, storey, FALSE AS is_solid
    FROM derived_elements
)

SELECT
    e.element, e.guid, e.class, e.name, e.long_name, f.name AS file, e.storey, s.name AS storey_name,
    COALESCE(e.is_solid, FALSE) AS is_solid
FROM listed AS e
LEFT JOIN files AS f ON f.file = e.file
LEFT JOIN elements AS s ON s.element = e.storey
ORDER BY e.element
