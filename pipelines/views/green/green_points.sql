-- One row: a criterion of ГОСТ Р 70346 for one building, with the points that the building, else its site, else its
-- project claims. `counted` is null for a claim that is no number from 0 up, and never above the user's maximum.
-- Key: building, criterion
WITH claims AS (
    SELECT element, REPLACE(key, 'green_', '') AS criterion, number, TRUE AS is_claimed FROM facts_green
    WHERE entry = 1
),

assessed AS (
    SELECT b.element AS building, b.site, p.project, c.row AS place, c.criterion, c.title, c.category
    FROM objects AS b
    LEFT JOIN (
        SELECT file, MIN(element) AS project FROM elements
        WHERE class = 'IfcProject'
        GROUP BY file
    ) AS p
        ON p.file = b.file
    CROSS JOIN (SELECT DISTINCT ON (criterion) * FROM green_criteria) AS c
    WHERE b.class = 'IfcBuilding' AND b.element = b.building
),

maxima AS (
    SELECT REPLACE(criterion, ',', '.') AS criterion, MIN(max_points) AS max_points
    FROM green_scoring
    GROUP BY REPLACE(criterion, ',', '.')
),

claimed AS (
    SELECT
        a.building, a.place, a.criterion, a.title, CONCAT(number_text(k.category), '. ', k.title) AS category,
        m.max_points,
        COALESCE(own.is_claimed, s.is_claimed, p.is_claimed, FALSE) AS is_claimed,
        CASE WHEN own.is_claimed THEN own.number WHEN s.is_claimed THEN s.number ELSE p.number END AS points
    FROM assessed AS a
    JOIN green_categories AS k ON k.category = a.category
    LEFT JOIN claims AS own ON own.element = a.building AND own.criterion = a.criterion
    LEFT JOIN claims AS s ON s.element = a.site AND s.criterion = a.criterion
    LEFT JOIN claims AS p ON p.element = a.project AND p.criterion = a.criterion
    LEFT JOIN maxima AS m ON m.criterion = a.criterion
)

SELECT
    building, place, criterion, title, category, max_points, is_claimed, points,
    CASE WHEN points >= 0 THEN LEAST(points, max_points) END AS counted
FROM claimed
