-- One row: an impact of like elements at one stage, for all of them together.
WITH sums AS (
    SELECT n.name, i.stage, i.place, i.indicator, i.title, i.unit, i.times, i.period_times, i.estimated_life,
        COUNT(*) AS count, SUM(i.impact) AS impact, SUM(i.low) AS low, SUM(i.high) AS high, SUM(i.mean) AS mean
    FROM life_impacts AS i
    JOIN item_names AS n ON n.element = i.element
    WHERE i.impact IS NOT NULL
    GROUP BY n.name, i.stage, i.place, i.indicator, i.title, i.unit, i.times, i.period_times, i.estimated_life
)

SELECT name, count, stage, place, indicator, CONCAT(title, ', ', unit) AS title, impact, CAST(times AS BIGINT) AS times,
    impact * times AS total, low * times AS total_low, high * times AS total_high, mean * times AS total_mean,
    impact * times / estimated_life AS per_year, impact * period_times AS period_total
FROM sums
ORDER BY place, name, stage, impact, times, period_total
