-- One row: a line of a bill or a захватка (`axis`), from its first day to its last. Unfinished work runs to the date
-- of assessment.
-- Key: bill, axis, label
WITH placed AS (
    SELECT p.*, 'work' AS axis, CONCAT(CAST(p.number AS TEXT), '. ', l.name) AS label
    FROM work_progress AS p JOIN bill_lines AS l ON l.bill = p.bill AND l.number = p.number
    UNION ALL
    SELECT *, 'division' AS axis, division_title AS label FROM work_progress WHERE division IS NOT NULL
),

spans AS (
    SELECT bill, building, axis, label, assessed, MIN(planned_start) AS planned_start, MAX(planned_end) AS planned_end,
        MIN(COALESCE(actual_start, actual_end)) AS actual_start, MAX(actual_end) AS last_end,
        COUNT(actual_end) < COUNT(*) AS ongoing
    FROM placed WHERE is_dated
    GROUP BY bill, building, axis, label, assessed
)

SELECT bill, building, axis, label, planned_start, planned_end, actual_start, ongoing,
    CASE WHEN ongoing AND actual_start IS NOT NULL THEN assessed ELSE last_end END AS actual_end
FROM spans
