-- One row: a lot at the date of assessment. It counts whole on the day it ends; nothing is spread over its days.
-- `planned` is null without a planned end, and `done` without dates or in a bill that records no actual ones.
-- Key: none; work_lots has the dates that tell lots apart.
WITH assessed AS (
    SELECT *, to_date(figure('service_life.date')) AS assessed,
        COUNT(actual_start) OVER (PARTITION BY bill) + COUNT(actual_end) OVER (PARTITION BY bill) > 0 AND is_dated
            AS is_tracked
    FROM work_lots
),

judged AS (
    SELECT *, COALESCE(planned_end <= assessed, FALSE) AS is_due, COALESCE(actual_end <= assessed, FALSE) AS is_done
    FROM assessed
)

SELECT bill, building, number, division, guids, quantity, is_dated, is_tracked, is_done, assessed, planned_start,
    planned_end,
    COALESCE('Захватка ' || regexp_extract(division, '(?i)^(?:захватка\s*)?(.+)$'), 'Вне захваток') AS division_title,
    CASE WHEN actual_start <= assessed THEN actual_start END AS actual_start,
    CASE WHEN is_done THEN actual_end END AS actual_end,
    CASE WHEN is_due THEN quantity WHEN planned_end IS NOT NULL THEN 0.0 END AS planned,
    CASE WHEN is_done THEN quantity WHEN is_tracked THEN 0.0 END AS done,
    CASE WHEN is_tracked AND NOT is_done AND planned_end < assessed THEN days_between(planned_end, assessed) END
        AS overdue_days
FROM judged
