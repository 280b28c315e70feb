-- One row: the element that a building with no foundation in its model stands on most.
-- Key: building
-- Walls that go down past every floor are strips. Else a slab on the ground is all that there is.
WITH lowest AS (
    SELECT f.building, MIN(f.elevation + b.zero) AS floor_level
    FROM envelope_floors AS f
    JOIN envelope_blocks AS b ON b.element = f.envelope
    GROUP BY f.building
),

candidates AS (
    SELECT
        p.element, p.building, p.buried_area,
        CASE WHEN p.part = 'floor' THEN 'плитный' ELSE 'ленточный' END AS title,
        CASE WHEN p.part = 'floor' THEN 2 ELSE 1 END AS precedence
    FROM placed_parts AS p
    JOIN shapes AS h ON h.element = p.element
    JOIN lowest AS l ON l.building = p.building
    WHERE p.part = 'floor' AND p.is_on_ground AND h.z_max - h.z_min >= 0.2
        OR p.part = 'outer_wall' AND p.is_buried AND h.z_min < l.floor_level - 0.6
),

ranked AS (
    SELECT
        c.element, c.building, c.title, m.material,
        ROW_NUMBER()
            OVER (
                PARTITION BY c.building ORDER BY c.precedence, c.buried_area DESC, m.share DESC, m.material, c.element
            )
            AS place
    FROM candidates AS c
    LEFT JOIN element_materials AS m ON m.element = c.element
)

SELECT
    element, building, title,
    CASE WHEN regexp_extract(material, '[А-Яа-я]') IS NULL
            THEN filled(lookup('structure_words', 'title', 'item', 'material', 'material', material))
        ELSE material
    END AS material
FROM ranked
WHERE place = 1
