-- One row: a size of apartments that the building has or the brief asks for.
WITH sums AS (
    SELECT
        size, COUNT(*) AS apartments, COUNT(total_area) = COUNT(*) AS has_areas, AVG(total_area) AS average_area,
        MIN(total_area) AS smallest_area, MAX(total_area) AS largest_area
    FROM apartments
    GROUP BY size
),

counted AS (
    SELECT
        b.size, b.title, b.place, b.share AS brief_share, b.least_area, b.most_area,
        COALESCE(s.apartments, 0) AS apartments,
        CASE WHEN s.has_areas THEN ROUND(s.average_area, 2) END AS average_area,
        CASE WHEN s.has_areas THEN s.smallest_area END AS smallest_area,
        CASE WHEN s.has_areas THEN s.largest_area END AS largest_area
    FROM brief_sizes AS b
    LEFT JOIN sums AS s ON s.size = b.size
    WHERE s.size IS NOT NULL OR b.share IS NOT NULL
),

shared AS (
    SELECT *, ROUND(100.0 * apartments / SUM(apartments) OVER (), 1) AS share FROM counted
),

compared AS (
    SELECT *, ROUND(share - brief_share, 1) AS deviation, COALESCE(figure('brief.share_tolerance'), 3.0) AS tolerance
    FROM shared
)

SELECT
    size,
    title,
    apartments,
    share,
    brief_share,
    deviation,
    smallest_area,
    average_area,
    largest_area,
    least_area,
    most_area,
    COALESCE(
        filled(CONCAT_WS(
            '; ',
            CASE
                WHEN deviation > tolerance THEN 'доля выше задания' WHEN deviation < -tolerance THEN 'доля ниже задания'
            END,
            CASE
                WHEN average_area < least_area THEN 'средняя площадь меньше задания'
                WHEN average_area > most_area THEN 'средняя площадь больше задания'
                WHEN
                    apartments > 0 AND average_area IS NULL AND COALESCE(least_area, most_area) IS NOT NULL
                    THEN 'площадь неизвестна'
            END
        )),
        CASE WHEN COALESCE(brief_share, least_area, most_area) IS NOT NULL THEN 'по заданию' END
    ) AS verdict
FROM compared
ORDER BY place
