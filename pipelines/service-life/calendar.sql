-- One row: an activity on like elements in one year. Replacements count from the day of the first, as the register has it.
WITH each_one AS (
    SELECT s.schedule, s.activity, n.name, t.start, s.life, CASE WHEN s.cycle IS NULL THEN d.life_end END AS life_end
    FROM life_schedules AS s
    JOIN item_names AS n ON n.element = s.element
    JOIN life_starts AS t ON t.element = s.element
    JOIN life_ends AS d ON d.element = s.element
),

alike AS (
    SELECT schedule, activity, name, start, life, life_end, COUNT(*) AS count FROM each_one
    GROUP BY schedule, activity, name, start, life, life_end
)

SELECT
    e.year,
    COALESCE(
        LEFT(add_years(a.life_end, (FLOOR(ROUND(e.year / a.life, 6)) - 1) * a.life), 4),
        CAST(CAST(LEFT(a.start, 4) AS BIGINT) + e.year AS TEXT)
    ) AS calendar_year,
    a.activity, a.name, a.count, e.events
FROM alike AS a
JOIN life_events AS e ON e.schedule = a.schedule
ORDER BY year, activity, name, calendar_year, count, events
