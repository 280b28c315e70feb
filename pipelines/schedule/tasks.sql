-- One row: a work in one захватка.
SELECT division_title, division, number, work_code, name, unit, quantity, planned, done, delay, state, guids,
    date_text(planned_start) AS planned_start, date_text(planned_end) AS planned_end,
    date_text(actual_start) AS actual_start, date_text(actual_end) AS actual_end
FROM (SELECT *, sort_key(division) AS division_key, NOT is_dated AS is_undated FROM schedule_tasks) AS tasks
WHERE bill IN (SELECT MIN(bill) FROM bills)
ORDER BY division_key NULLS LAST, division, number, is_undated
