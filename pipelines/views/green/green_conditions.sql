-- One row: a condition of a rating in the user's table, for one building. Ratings rank by the total that they ask for.
-- Key: building, row
WITH totals AS (
    SELECT building, COALESCE(SUM(counted), 0) AS total FROM green_points GROUP BY building HAVING COUNT(counted) > 0
),

conditions AS (
    SELECT t.building, t.total, r.row, r.rating, REPLACE(r.criterion, ',', '.') AS criterion, r.min_points
    FROM green_ratings AS r CROSS JOIN totals AS t
),

judged AS (
    SELECT c.building, c.row, c.rating, c.criterion, c.min_points,
        CASE WHEN c.criterion IS NULL THEN c.total ELSE p.counted END AS points,
        COALESCE(MAX(CASE WHEN c.criterion IS NULL THEN c.min_points END) OVER (PARTITION BY c.rating), 0) AS threshold,
        MIN(c.row) OVER (PARTITION BY c.rating) AS first_row
    FROM conditions AS c
    LEFT JOIN green_points AS p ON p.building = c.building AND p.criterion = c.criterion
)

SELECT building, row, rating, criterion, min_points, points, COALESCE(points, 0) >= min_points AS is_met,
    threshold * 10000 + first_row AS level
FROM judged
