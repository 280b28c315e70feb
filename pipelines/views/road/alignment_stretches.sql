-- One row: a stretch of an alignment along which lanes, speed and traffic stay the same.
-- Key: element, start
WITH placed AS (
    SELECT element, key, station, number FROM alignment_values WHERE station IS NOT NULL
),

starts AS (
    SELECT DISTINCT element, station AS start FROM placed
),

in_force AS (
    SELECT s.element, s.start, v.key, v.number, v.station,
        MAX(v.station) OVER (PARTITION BY s.element, s.start, v.key) AS latest
    FROM starts AS s
    JOIN placed AS v ON v.element = s.element
    WHERE v.station <= s.start
),

stretches AS (
    SELECT element, start,
        MAX(CASE WHEN key = 'along_lanes' THEN number END) AS lanes,
        MAX(CASE WHEN key = 'along_speed' THEN number END) AS speed,
        MAX(CASE WHEN key = 'along_daily_traffic' THEN number END) AS daily_traffic,
        MAX(CASE WHEN key = 'along_hourly_traffic' THEN number END) AS hourly_traffic,
        MAX(CASE WHEN key = 'along_peak_traffic' THEN number END) AS peak_traffic
    FROM in_force
    WHERE station = latest
    GROUP BY element, start
),

ordered AS (
    SELECT *, LEAD(start) OVER (PARTITION BY element ORDER BY start) AS next_start FROM stretches
)

SELECT s.element, a.name, s.start, s.lanes, s.speed, s.daily_traffic, s.hourly_traffic, s.peak_traffic,
    COALESCE(s.next_start, CASE WHEN a.start + a.length > s.start THEN a.start + a.length END) AS finish
FROM ordered AS s
JOIN alignments AS a ON a.element = s.element
