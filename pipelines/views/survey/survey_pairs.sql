-- One row: a premise of the model and the survey's, where one `way` names both and no other: `cadastral`, a `column`
-- of the survey or of the contracts, `number`, or `place`. The last `is_unconfirmed` until the user says so.
-- Key: element
WITH theirs AS (
    SELECT * FROM survey_premises
    WHERE NOT is_homeless
),

by_number AS (
    SELECT
        o.element,
        t.surveyed,
        o.building,
        t.building AS their_building,
        o.series,
        t.design_key IS NOT NULL AS is_stated,
        COALESCE(fold(o.entrance) = fold(t.entrance), FALSE) AS shares_entrance,
        COALESCE(o.storey_number = t.storey_number, TRUE) AND o.category <> 'common' AS shares_storey
    FROM premise_keys AS o
    JOIN (SELECT *, COALESCE(design_key, number_key) AS own_key FROM theirs) AS t
        ON t.own_key = o.number_key AND t.series = o.series
    WHERE COALESCE(t.building = o.building, TRUE)
),

by_place AS (
    SELECT p.element, p.surveyed, o.building, o.series FROM place_pairs AS p
    JOIN premise_keys AS o ON o.element = p.element
),

-- The numbers have changed where places pair off more premises than numbers do on their own storeys.
votes AS (
    SELECT building, series, 1 AS vote FROM by_place
    UNION ALL
    SELECT building, series, -1 AS vote FROM by_number
    WHERE shares_storey OR is_stated
),

renumbered AS (
    SELECT building, series FROM votes
    GROUP BY building, series
    HAVING SUM(vote) > 0
),

pairs AS (
    SELECT o.element, t.surveyed, 1 AS way FROM premise_keys AS o
    JOIN theirs AS t ON t.cadastral_number = o.cadastral_number
    UNION ALL
    SELECT c.element, t.surveyed, 2 AS way FROM contract_premises AS c
    JOIN theirs AS t ON t.number_key = c.final_key AND t.series = c.series
    WHERE COALESCE(t.building = c.building, TRUE)
    UNION ALL
    SELECT
        n.element, n.surveyed, CASE WHEN n.is_stated THEN 3 ELSE 6 END - CAST(n.shares_entrance AS INTEGER) + 1 AS way
    FROM by_number AS n
    LEFT JOIN renumbered AS r ON r.building = n.building AND r.series = n.series
    LEFT JOIN premise_keys AS o ON o.element = n.element
    WHERE r.building IS NULL OR n.is_stated OR o.category = 'common'
    UNION ALL
    SELECT p.element, p.surveyed, 5 AS way FROM by_place AS p
    SEMI JOIN renumbered AS r ON r.building = p.building AND r.series = p.series
),

weighed AS (
    SELECT *, MIN(way) OVER (PARTITION BY element) AS own_way, MIN(way) OVER (PARTITION BY surveyed) AS their_way
    FROM pairs
),

best AS (
    SELECT DISTINCT element, surveyed, way FROM weighed
    WHERE way = own_way AND way = their_way
),

counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY element) AS own_pairs, COUNT(*) OVER (PARTITION BY surveyed) AS their_pairs
    FROM best
)

SELECT
    element, surveyed, way = 5 AND NOT setting('confirm_survey_numbers') AS is_unconfirmed,
    CASE WHEN way = 1 THEN 'cadastral' WHEN way <= 4 THEN 'column' WHEN way = 5 THEN 'place' ELSE 'number' END AS way
FROM counted
WHERE own_pairs = 1 AND their_pairs = 1
