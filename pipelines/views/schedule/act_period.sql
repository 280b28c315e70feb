-- One row: the reporting period of the acts, as ISO dates. It is the same for every building.
-- Key: one row in all
WITH latest AS (
    SELECT MAX(actual_end) AS last_done FROM work_dates WHERE actual_end <= to_date(figure('service_life.date'))
),

months AS (
    SELECT to_date(figure('service_life.date')) AS assessed,
        LEFT(COALESCE(to_date(setting('acts_to')), to_date(setting('acts_from')), last_done), 8) || '01' AS month_start
    FROM latest
),

ends AS (
    SELECT *, add_years(add_years(month_start, 1.0 / 12), -1.0 / 365) AS month_end FROM months
)

SELECT COALESCE(to_date(setting('acts_from')), month_start) AS first_day,
    COALESCE(
        to_date(setting('acts_to')),
        CASE WHEN assessed >= month_start AND assessed < month_end THEN assessed ELSE month_end END
    ) AS last_day
FROM ends
