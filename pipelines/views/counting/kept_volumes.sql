-- One row: a row of `shared_volumes` that a row of the user's `kept_elements` undoes. Two elements that are said to be
-- two, and no copies, take nothing from each other.
-- Key: row, element, taker
WITH shared AS (
    SELECT s.element, s.taker, s.is_doorway, e.guid, t.guid AS taker_guid
    FROM shared_volumes AS s
    JOIN elements AS e ON e.element = s.element
    JOIN elements AS t ON t.element = s.taker
),

-- A copy that the row does not name is known by having nothing of its own.
twins AS (
    SELECT s.element, s.taker
    FROM shared_volumes AS s
    JOIN physical_elements AS p ON p.element = s.element
    WHERE s.volume > 0.5 * p.measured_volume
),

marked AS (
    SELECT s.element, s.taker, s.is_doorway, s.guid, s.taker_guid, t.element IS NOT NULL AS is_twin
    FROM shared AS s
    LEFT JOIN twins AS t ON t.element = s.element AND t.taker = s.taker
)

SELECT k.row, s.element, s.taker
FROM marked AS s
JOIN kept_rows AS k ON k.element = s.element
WHERE
    NOT k.keeps_all AND COALESCE(k.other_guid = s.taker_guid, TRUE)
    AND CASE
        WHEN k.cause IS NULL THEN TRUE
        WHEN s.is_doorway THEN k.cause = 'no_opening'
        WHEN k.cause IN ('copy', 'cut_twin') THEN k.other_guid IS NOT NULL OR s.is_twin
        ELSE k.cause IN ('overlap', 'covered')
    END
UNION
SELECT k.row, s.element, s.taker
FROM marked AS s
JOIN kept_rows AS k ON k.element = s.taker
WHERE k.cause IN ('copy', 'cut_twin') AND COALESCE(k.other_guid = s.guid, s.is_twin)
