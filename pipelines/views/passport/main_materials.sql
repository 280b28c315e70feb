-- One row: an element that has the main material of its part of the building: the weightiest of the leading family.
WITH uses AS (
    SELECT * FROM leading_layers WHERE material IS NOT NULL AND part <> 'frame'
),

weights AS (
    SELECT building, part, material, -ROUND(SUM(weight), 6) AS lightness
    FROM uses
    GROUP BY building, part, material
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY building, part ORDER BY lightness, material) AS place FROM weights
)

SELECT DISTINCT u.element, u.building, u.part, u.material AS value,
    CASE WHEN NOT u.has_volumes AND u.part <> 'window' THEN 'estimated' END AS status,
    CASE WHEN NOT u.has_volumes AND u.part <> 'window' THEN 'Материал выбран по числу элементов: объём известен не у всех.' END AS note
FROM uses AS u
JOIN ranked AS r ON r.building = u.building AND r.part = u.part AND r.material = u.material
WHERE r.place = 1
