-- One row: a stretch of an alignment with its lanes, speed and traffic.
WITH placed AS (
    SELECT a.*, s.chainage AS first_chainage, f.chainage AS last_chainage, a.start AS metres
    FROM alignment_stretches AS a
    LEFT JOIN chainages AS s ON s.metres = a.start
    LEFT JOIN chainages AS f ON f.metres = a.finish
)

SELECT name, first_chainage AS start, last_chainage AS finish, ROUND(finish - metres, 3) AS length, lanes, speed,
    daily_traffic, hourly_traffic, peak_traffic
FROM placed
ORDER BY sort_key(name), element, metres
