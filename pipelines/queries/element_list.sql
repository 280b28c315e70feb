-- One row: an element, or after them a derived thing. Its position is its key.
WITH listed AS (
    SELECT element, class, storey, same_as FROM elements
    UNION ALL
    SELECT
        element,
        CASE WHEN kind = 'room' THEN 'IfcSpace' ELSE kind END AS class,
        storey,
        CAST(NULL AS UINTEGER) AS same_as
    FROM derived_elements
)

SELECT class, storey, same_as FROM listed
ORDER BY element
