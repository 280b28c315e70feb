-- One row: a year of the study period in which a schedule has replacements or services. Elements share schedules, so
-- the work grows with the number of types and not of elements.
-- Key: schedule, year
WITH digits (digit) AS (VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)),

years AS (
    SELECT 100 * a.digit + 10 * b.digit + c.digit AS year
    FROM digits AS a CROSS JOIN digits AS b CROSS JOIN digits AS c
    WHERE 100 * a.digit + 10 * b.digit + c.digit <= setting('study_period')
),

schedules AS (
    SELECT DISTINCT schedule, life, replacements, lead_in, cycle, per_life FROM life_schedules
),

replaced AS (
    SELECT s.*, y.year, LEAST(FLOOR(ROUND(y.year / s.life, 6)), s.replacements) AS lives
    FROM schedules AS s CROSS JOIN years AS y
),

so_far AS (
    SELECT schedule, year, year + 1 AS next_year,
        CASE WHEN year = 0 THEN 0.0
            WHEN cycle IS NULL THEN lives
            ELSE lives * per_life
                + GREATEST(0.0, LEAST(per_life, FLOOR(ROUND((year - lives * life - lead_in) / cycle, 6)) + 1))
        END AS events
    FROM replaced
)

SELECT s.schedule, s.year, CAST(s.events - earlier.events AS BIGINT) AS events
FROM so_far AS s
JOIN so_far AS earlier ON earlier.schedule = s.schedule AND earlier.next_year = s.year
WHERE s.events > earlier.events
