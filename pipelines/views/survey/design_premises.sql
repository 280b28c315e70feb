-- One row: a premise with its number and areas by design: those of the design model, or with none its own.
-- Key: element
WITH pairs AS (
    SELECT n.element, o.element AS old_element, 1 AS way FROM premise_keys AS n
    JOIN old_premise_keys AS o ON o.guid = n.guid AND o.series = n.series
    UNION ALL
    SELECT
        n.element, o.element AS old_element,
        2
        + CAST((o.building_key IS DISTINCT FROM n.building_key) AS INTEGER) * 2
        + CAST((o.entrance IS DISTINCT FROM n.entrance) AS INTEGER) AS way
    FROM premise_keys AS n
    JOIN old_premise_keys AS o ON o.number_key = n.number_key AND o.series = n.series
),

weighed AS (
    SELECT *, MIN(way) OVER (PARTITION BY element) AS own_way, MIN(way) OVER (PARTITION BY old_element) AS their_way
    FROM pairs
),

best AS (
    SELECT element, MIN(old_element) AS old_element FROM weighed
    WHERE way = own_way AND way = their_way
    GROUP BY element
    HAVING COUNT(*) = 1
)

SELECT
    n.element, COALESCE(o.number, n.number) AS number,
    CASE WHEN setting('design_model') IS NULL THEN n.area ELSE o.area END AS area,
    CASE WHEN setting('design_model') IS NULL THEN n.total_area ELSE o.total_area END AS total_area
FROM premise_keys AS n
LEFT JOIN best AS b ON b.element = n.element
LEFT JOIN old_premise_keys AS o ON o.element = b.old_element
