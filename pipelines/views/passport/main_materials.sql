-- One row: an element that has the main material of its part of the building: the weightiest of the leading family.
-- Key: element, part
WITH uses AS (
    SELECT * FROM leading_layers
    WHERE material IS NOT NULL AND part <> 'frame'
),

weights AS (
    SELECT building, part, material, -ROUND(SUM(weight), 6) AS lightness
    FROM uses
    GROUP BY building, part, material
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY building, part ORDER BY lightness, material) AS place FROM weights
)

SELECT DISTINCT
    u.element, u.building, u.part,
    CASE WHEN regexp_extract(u.material, '[А-Яа-я]') IS NULL
            THEN COALESCE(
                    filled(lookup('structure_words', 'title', 'item', 'material', 'material', u.material)), u.material
                )
        ELSE u.material
    END AS value,
    CASE WHEN NOT u.has_volumes AND u.part <> 'window' THEN 'estimated' END AS status,
    CASE
        WHEN
            NOT u.has_volumes AND u.part <> 'window'
            THEN 'Материал выбран по числу элементов: объём известен не у всех.'
    END AS note
FROM uses AS u
JOIN ranked AS r ON r.building = u.building AND r.part = u.part AND r.material = u.material
WHERE r.place = 1
