-- One row: an element that has the material of which its part of the building is mostly made. Materials
-- are weighed by volume; where some elements have none, by count, and that is an estimate.
WITH uses AS (
    SELECT p.element, p.building, p.part, m.material, COALESCE(m.share, 1.0) AS share, m.volume,
        COUNT(m.volume) OVER (PARTITION BY p.building, p.part) = COUNT(p.element) OVER (PARTITION BY p.building, p.part) AS has_volumes
    FROM building_parts AS p
    JOIN element_materials AS m ON m.element = p.element
    WHERE m.material IS NOT NULL AND CASE
        -- Insulation and finishes are often modelled as walls and slabs of their own.
        WHEN p.part IN ('foundation', 'outer_wall', 'inner_wall', 'floor')
            THEN lookup('bearing_materials', 'family', 'material', m.material, 'type', p.name) <> 'other'
        ELSE NOT matches(m.material, '* воздух *|* воздушн*|air *|luft*|unnamed')
    END
),

weights AS (
    SELECT building, part, material, -ROUND(SUM(CASE WHEN has_volumes THEN volume ELSE share END), 6) AS lightness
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
