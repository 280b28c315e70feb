-- One row: a decision of the count about the element that the user has undone, with the cells of their row.
WITH names AS (
    SELECT element, name FROM elements
),

given AS (
    SELECT guid, MIN(given) AS given FROM found_elements
    GROUP BY guid
)

SELECT
    d.row,
    d.reason,
    o.name AS other_name,
    COALESCE(a.given, k.guid) AS guid,
    COALESCE(b.given, k.other_guid) AS other_guid
FROM kept_decisions AS d
JOIN kept_elements AS k ON k.row = d.row
LEFT JOIN names AS o ON o.element = d.other
LEFT JOIN given AS a ON a.guid = k.guid
LEFT JOIN given AS b ON b.guid = k.other_guid
WHERE d.element = parameter('element') OR d.other = parameter('element') AND d.cause = 'copy'
