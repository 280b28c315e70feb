-- One row: an element's rebar in kg/m³: the sum over its classes and diameters, else the ratio stated for all of it.
-- Key: element
WITH listed AS (
    SELECT element, SUM(number) AS ratio FROM facts_bar_ratio WHERE number > 0 GROUP BY element
)

SELECT c.element, COALESCE(l.ratio, fact_number(c.element, 'rebar_ratio')) AS ratio
FROM construction AS c
LEFT JOIN listed AS l ON l.element = c.element
