-- One row: a concrete element with the area of its sides and of its underside that touch no other concrete, and neither
-- the ground nor a fill. A layered slab has sides only round its concrete.
-- Where two bodies overlap and their faces lie in one plane, that face goes to the one that takes the volume.
-- Key: element
WITH fills AS (
    SELECT element, TRUE AS is_fill FROM element_natures
    WHERE role IN ('fill', 'ground_slab', 'blinding', 'terrain') OR material_group = 'fill'
),

patches AS (
    SELECT
        c.patch, FIRST(c.element) AS element, FIRST(c.face) AS face, FIRST(c.area) AS area,
        MAX(CAST(COALESCE(
            o.place IS NOT NULL AND (c.depth > 0 OR o.place < own.place) OR f.is_fill AND c.face = 'bottom', FALSE
        ) AS INTEGER)) AS is_hidden
    FROM billed_contacts AS c
    JOIN moulded_elements AS own ON own.element = c.element
    LEFT JOIN moulded_elements AS o ON o.element = c.other
    LEFT JOIN fills AS f ON f.element = c.other
    WHERE c.face IN ('side', 'bottom')
    GROUP BY c.patch
),

faces AS (
    SELECT
        element, SUM(CASE WHEN face = 'side' AND is_hidden = 0 THEN area ELSE 0.0 END) AS sides,
        SUM(CASE WHEN face = 'bottom' AND is_hidden = 0 THEN area ELSE 0.0 END) AS underside
    FROM patches
    GROUP BY element
),

cores AS (
    SELECT m.element, SUM(m.share) AS share
    FROM element_materials AS m
    JOIN element_natures AS n ON n.element = m.element
    WHERE m.position = n.main_position AND m.share > 0 AND is_a(m.class, 'IfcSlab|IfcRoof')
    GROUP BY m.element
)

SELECT
    f.element, f.sides * COALESCE(c.share, 1.0) AS sides,
    GREATEST(f.underside - CASE WHEN p.on_ground THEN COALESCE(p.buried_area, 0.0) ELSE 0.0 END, 0.0) AS underside
FROM faces AS f
LEFT JOIN cores AS c ON c.element = f.element
LEFT JOIN derived_places AS p ON p.element = f.element
