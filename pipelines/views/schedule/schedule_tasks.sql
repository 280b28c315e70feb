-- One row: a line of a bill in one захватка. What has no dates at all is a task of its own.
-- Key: bill, number, division, is_dated
WITH sums AS (
    SELECT bill, building, number, division, division_title, is_dated, is_tracked, assessed,
        ROUND(SUM(quantity), 3) AS quantity,
        MIN(planned_start) AS planned_start, MAX(planned_end) AS planned_end, MIN(actual_start) AS actual_start,
        CASE WHEN COUNT(actual_end) = COUNT(*) THEN MAX(actual_end) END AS actual_end,
        COUNT(actual_start) + COUNT(actual_end) > 0 AS is_started, MAX(overdue_days) AS overdue_days,
        CASE WHEN COUNT(planned) > 0 THEN SUM(planned) END AS planned,
        CASE WHEN COUNT(done) > 0 THEN SUM(done) END AS done,
        STRING_AGG(guids, ' ' ORDER BY guids) AS guids
    FROM work_progress
    GROUP BY bill, building, number, division, division_title, is_dated, is_tracked, assessed
)

SELECT s.bill, s.building, s.number, l.work_code, l.name, l.unit, s.division, s.quantity, s.planned, s.done,
    s.is_dated, s.is_tracked, s.planned_start, s.planned_end, s.actual_start, s.actual_end, s.overdue_days,
    s.division_title, filled(s.guids) AS guids,
    COALESCE(s.overdue_days, days_between(s.planned_end, s.actual_end)) AS delay,
    CASE
        WHEN NOT s.is_dated THEN 'Нет дат'
        WHEN NOT s.is_tracked THEN 'Нет факта'
        WHEN s.actual_end > s.planned_end THEN 'Завершено с опозданием'
        WHEN s.actual_end IS NOT NULL THEN 'Завершено'
        WHEN s.overdue_days IS NOT NULL THEN 'Просрочено'
        WHEN s.is_started THEN 'В работе'
        WHEN s.planned_start < s.assessed THEN 'Не начато в срок'
        ELSE 'Не начато'
    END AS state
FROM sums AS s
JOIN bill_lines AS l ON l.bill = s.bill AND l.number = s.number
