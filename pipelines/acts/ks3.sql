-- One row: a section of the estimate with priced work done.
WITH sections AS (
    SELECT section_title AS name, MIN(number) AS first_line, SUM(total_cost) AS total_cost, SUM(year_cost) AS year_cost,
        SUM(cost) AS cost
    FROM act_lines
    WHERE price IS NOT NULL AND total_quantity <> 0 AND bill IN (SELECT MIN(bill) FROM bills)
    GROUP BY section_title
)

SELECT ROW_NUMBER() OVER (ORDER BY first_line) AS position, name, '' AS code, total_cost, year_cost, cost
FROM sections
ORDER BY position
