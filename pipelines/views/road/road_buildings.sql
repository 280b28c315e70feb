-- One row: an IfcBuilding that only stands for a stretch of road or a bridge.
-- Key: element
WITH used AS (
    SELECT e.building, r.file IS NULL OR is_a(e.class, 'IfcWindow|IfcSpace') AS is_of_house
    FROM elements AS e
    LEFT JOIN road_files AS r ON r.file = e.file
    WHERE e.building IS NOT NULL
)

SELECT building AS element FROM used GROUP BY building HAVING SUM(CAST(is_of_house AS INT)) = 0
