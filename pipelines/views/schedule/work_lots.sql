-- One row: the part of a bill's line in one захватка that has the same four dates. Running totals are rounded in the
-- order of `bill_shares`, so lots add up to the line and to its захватки, and later work never changes an earlier act.
-- Key: bill, number, division, planned_start, planned_end, actual_start, actual_end
WITH lots AS (
    SELECT i.bill, i.building, i.line_key, i.division, d.planned_start, d.planned_end, d.actual_start, d.actual_end,
        SUM(i.quantity) AS exact, STRING_AGG(DISTINCT i.guid, ' ' ORDER BY i.guid) AS guids
    FROM bill_items AS i
    LEFT JOIN work_dates AS d ON d.element = i.element
    GROUP BY i.bill, i.building, i.line_key, i.division, d.planned_start, d.planned_end, d.actual_start, d.actual_end
),

keyed AS (
    SELECT *, division IS NULL AS is_undivided, COALESCE(sort_key(division), '') AS division_key,
        COALESCE(division, '') AS division_id,
        CONCAT_WS(' ', COALESCE(actual_end, 'open'), COALESCE(planned_end, 'open'), COALESCE(actual_start, 'open'),
            planned_start) AS dates_key
    FROM lots
),

running AS (
    SELECT *, SUM(exact) OVER (
        PARTITION BY bill, line_key ORDER BY is_undivided, division_key, division_id, dates_key ROWS UNBOUNDED PRECEDING
    ) AS so_far
    FROM keyed
)

SELECT r.bill, r.building, l.number, r.division, r.planned_start, r.planned_end, r.actual_start, r.actual_end,
    filled(r.guids) AS guids,
    COALESCE(r.planned_start, r.planned_end, r.actual_start, r.actual_end) IS NOT NULL AS is_dated,
    ROUND(ROUND(r.so_far, 3) - ROUND(r.so_far - r.exact, 3), 3) AS quantity
FROM running AS r
JOIN bill_lines AS l ON l.bill = r.bill AND l.line_key = r.line_key
