-- One row: a line of the bill, with plan against fact.
WITH sums AS (
    SELECT number, work_code, name, unit, SUM(quantity) AS quantity,
        CASE WHEN COUNT(planned) > 0 THEN SUM(planned) END AS planned,
        CASE WHEN COUNT(done) > 0 THEN SUM(done) END AS done,
        SUM(CASE WHEN is_dated THEN 0.0 ELSE quantity END) AS undated
    FROM schedule_tasks
    WHERE bill IN (SELECT MIN(bill) FROM bills)
    GROUP BY number, work_code, name, unit
)

SELECT number, work_code, name, unit, quantity, planned, done, done - planned AS deviation,
    100 * done / quantity AS done_share, undated
FROM sums
ORDER BY number
