-- One row: a section of the estimate with work done, once any such work has a price. A cost is missing while some
-- work that it would hold has none.
WITH done AS (
    SELECT
        section_title, number, total_cost, COUNT(price) OVER () AS priced,
        year_cost,
        cost
    FROM act_lines
    WHERE total_quantity <> 0 AND bill IN (SELECT MIN(bill) FROM bills)
),

sections AS (
    SELECT
        section_title AS name, MIN(number) AS first_line,
        CASE WHEN COUNT(total_cost) = COUNT(*) THEN SUM(total_cost) END AS total_cost,
        CASE WHEN COUNT(year_cost) = COUNT(*) THEN SUM(year_cost) END AS year_cost,
        CASE WHEN COUNT(cost) = COUNT(*) THEN SUM(cost) END AS cost
    FROM done
    WHERE priced > 0
    GROUP BY section_title
)

SELECT ROW_NUMBER() OVER (ORDER BY first_line) AS position, name, '' AS code, total_cost, year_cost, cost
FROM sections
ORDER BY position
