-- One row: a premise of the model and the survey's, where one cadastral number, or else one number, names both and no other.
-- Key: element
WITH own AS (
    SELECT
        p.element, p.entrance, p.cadastral_number, sort_key(p.number) AS number_key,
        CASE WHEN p.category IN ('apartment', 'parking') THEN p.category ELSE 'other' END AS series
    FROM listed_premises AS p
    LEFT JOIN buildings AS b ON b.building = p.building
    WHERE COALESCE(fold(setting('surveyed_building')) = fold(b.name), TRUE)
),

-- A list that marks no premise as a flat may be all flats.
theirs AS (
    SELECT
        s.element AS surveyed, entrance, cadastral_number, sort_key(COALESCE(d.design_number, s.number)) AS number_key,
        CASE WHEN category IN ('apartment', 'parking') THEN category
            WHEN
                category = 'unknown' AND MAX(CAST(category = 'apartment' AS INTEGER)) OVER () = 0
                THEN 'apartment'
            ELSE 'other'
        END AS series
    FROM surveyed_listed_premises AS s
    LEFT JOIN surveyed_design_numbers AS d ON d.element = s.element
),

pairs AS (
    SELECT o.element, t.surveyed, 1 AS way FROM own AS o JOIN theirs AS t ON t.cadastral_number = o.cadastral_number
    UNION ALL
    SELECT o.element, t.surveyed, CASE WHEN fold(o.entrance) = fold(t.entrance) THEN 2 ELSE 3 END AS way
    FROM own AS o JOIN theirs AS t ON t.number_key = o.number_key AND t.series = o.series
),

weighed AS (
    SELECT *, MIN(way) OVER (PARTITION BY element) AS own_way, MIN(way) OVER (PARTITION BY surveyed) AS their_way
    FROM pairs
),

best AS (
    SELECT DISTINCT
        element, surveyed
    FROM weighed
    WHERE way = own_way AND way = their_way
),

counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY element) AS own_pairs, COUNT(*) OVER (PARTITION BY surveyed) AS their_pairs
    FROM best
)

SELECT
    element, surveyed
FROM counted
WHERE own_pairs = 1 AND their_pairs = 1
