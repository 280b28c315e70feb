-- One row: an activity on like elements in one year.
WITH alike AS (
    SELECT s.schedule, s.activity, n.name, t.start, COUNT(*) AS count
    FROM life_schedules AS s
    JOIN item_names AS n ON n.element = s.element
    JOIN life_starts AS t ON t.element = s.element
    GROUP BY s.schedule, s.activity, n.name, t.start
)

SELECT e.year, CAST(CAST(LEFT(a.start, 4) AS BIGINT) + e.year AS TEXT) AS calendar_year, a.activity, a.name, a.count,
    e.events
FROM alike AS a
JOIN life_events AS e ON e.schedule = a.schedule
ORDER BY year, activity, name, calendar_year, count, events
