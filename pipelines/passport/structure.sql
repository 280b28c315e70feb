-- One row: the elements of one type in one part of the building. A sum stands only when all have the measure.
SELECT part_order, part_title AS part, name, type_title, materials, code, COUNT(*) AS count,
    CASE WHEN COUNT(area) = COUNT(*) THEN SUM(area) END AS area,
    CASE WHEN COUNT(volume) = COUNT(*) THEN SUM(volume) END AS volume
FROM building_parts
GROUP BY part_order, part_title, name, type_title, materials, code
ORDER BY part_order, name, type_title, materials, code
