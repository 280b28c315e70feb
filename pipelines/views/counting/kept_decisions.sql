-- One row: a decision of the count that a row of the user's `kept_elements` has undone. `cause` is null where the row
-- undoes all of them. Copies are set apart as the model is read, so a row about one is taken at its word.
-- Key: row, element, cause, other
WITH of_volumes AS (
    SELECT k.row, k.element, CASE WHEN s.is_doorway THEN 'no_opening' ELSE 'overlap' END AS cause, k.taker AS other
    FROM kept_volumes AS k
    JOIN shared_volumes AS s ON s.element = k.element AND s.taker = k.taker
    JOIN kept_elements AS r ON r.row = k.row
    WHERE COALESCE(r.cause, '') NOT IN ('copy', 'cut_twin')
),

others AS (
    SELECT guid, MIN(element) AS element FROM elements
    GROUP BY guid
),

of_reading AS (
    SELECT k.row, k.element, CASE WHEN NOT k.keeps_all THEN 'copy' END AS cause, o.element AS other
    FROM kept_rows AS k
    LEFT JOIN others AS o ON o.guid = k.other_guid
    WHERE k.keeps_all OR k.cause = 'copy'
),

undone AS (
    SELECT row, element, cause, other FROM of_volumes
    UNION ALL
    SELECT row, element, cause, other FROM of_reading
    UNION ALL
    SELECT row, element, cause, other FROM kept_representations
)

SELECT u.row, u.element, u.cause, u.other, COALESCE(c.title, 'Учитывается целиком и отдельно') AS reason
FROM undone AS u
LEFT JOIN adjustment_causes AS c ON c.cause = u.cause
