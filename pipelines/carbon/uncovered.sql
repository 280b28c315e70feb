-- One row: the parts of one material and class that are not in the totals, with the reason.
SELECT material, class_title AS class, CONCAT('Элементы ', lack) AS reason, unit_title AS unit,
    COUNT(DISTINCT element) AS elements, SUM(volume) AS volume
FROM carbon_emissions
WHERE lack IS NOT NULL
GROUP BY material, class_title, lack, unit_title
ORDER BY ROUND(volume, 3) DESC NULLS LAST, material, class, reason, unit
