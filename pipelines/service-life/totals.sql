-- One row: an indicator, summed over the elements for the study period. An element's value for its whole life cycle
-- stands for its stages, and a building's own values are not added to its elements'.
WITH marked AS (
    SELECT *, COALESCE(recurrence = 'whole', FALSE) AS is_whole,
        SUM(CASE WHEN recurrence = 'whole' THEN 1 ELSE 0 END) OVER (PARTITION BY element, indicator) AS wholes
    FROM life_impacts
    WHERE NOT is_building
)

SELECT place, indicator, title, unit, COUNT(DISTINCT element) AS count,
    SUM(impact * period_times) AS total, SUM(low * period_times) AS total_low, SUM(high * period_times) AS total_high,
    SUM(CASE WHEN recurrence = 'each_life' THEN impact * replacements END) AS of_replacements,
    COUNT(*) - COUNT(impact * period_times) AS left_out
FROM marked
WHERE is_whole OR wholes = 0
GROUP BY place, indicator, title, unit
ORDER BY place
