-- One row: a premise of the model and the survey's that has its entrance, its storey and nearly its area.
-- Key: element
WITH entered AS (
    SELECT building, MIN(CAST(entrance IS NOT NULL AS INTEGER)) = 1 AS has_entrances FROM survey_premises
    WHERE series = 'apartment'
    GROUP BY building
),

both_lists AS (
    SELECT element, FALSE AS is_theirs, building, series, entrance, storey_number, area, number_key FROM premise_keys
    WHERE category <> 'common'
    UNION ALL
    SELECT surveyed AS element, TRUE AS is_theirs, building, series, entrance, storey_number, area, number_key
    FROM survey_premises
    WHERE category <> 'common'
),

placed AS (
    SELECT
        l.element, l.is_theirs, l.area, l.number_key,
        CONCAT_WS(
            '|', CAST(l.building AS TEXT), l.series, l.storey_number,
            CASE WHEN e.has_entrances AND l.series = 'apartment' THEN fold(l.entrance) END
        ) AS place
    FROM both_lists AS l
    JOIN entered AS e ON e.building = l.building
    WHERE l.storey_number IS NOT NULL AND l.area > 0
),

ranked AS (
    SELECT
        *, COUNT(*) OVER (PARTITION BY is_theirs, place) AS size,
        ROW_NUMBER() OVER (PARTITION BY is_theirs, place ORDER BY number_key, element) AS by_number,
        ROW_NUMBER() OVER (PARTITION BY is_theirs, place ORDER BY area, number_key, element) AS by_area
    FROM placed
),

candidates AS (
    SELECT
        o.element, t.element AS surveyed, o.place, ABS(t.area - o.area) / o.area AS distance,
        o.size = t.size AND o.by_number = t.by_number AS is_in_order,
        o.size = t.size AND o.by_area = t.by_area AS is_in_rank
    FROM ranked AS o
    JOIN ranked AS t ON t.place = o.place
    WHERE NOT o.is_theirs AND t.is_theirs
),

-- New numbers nearly always keep the old order, which alone tells mirrored flats apart.
weighed AS (
    SELECT
        *, MAX(CASE WHEN is_in_order THEN distance END) OVER (PARTITION BY place) AS order_distance,
        MAX(CASE WHEN is_in_rank THEN distance END) OVER (PARTITION BY place) AS rank_distance,
        MIN(distance) OVER (PARTITION BY element) AS own_least,
        MIN(distance) OVER (PARTITION BY surveyed) AS their_least
    FROM candidates
),

chosen AS (
    SELECT element, surveyed FROM weighed
    WHERE distance <= 0.15 AND CASE
            WHEN order_distance <= 0.1 THEN is_in_order
            WHEN rank_distance <= 0.15 THEN is_in_rank
            ELSE distance = own_least AND distance = their_least
        END
),

counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY element) AS own_pairs, COUNT(*) OVER (PARTITION BY surveyed) AS their_pairs
    FROM chosen
)

SELECT element, surveyed FROM counted
WHERE own_pairs = 1 AND their_pairs = 1
