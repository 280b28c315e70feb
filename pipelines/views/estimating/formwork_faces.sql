-- One row: a concrete element with the area of its sides and of its underside that touch no other concrete.
WITH concrete AS (
    SELECT element, ROW_NUMBER() OVER (ORDER BY class_order, guid) AS place
    FROM (
        SELECT p.element, e.guid, CASE
            WHEN is_a(p.class, 'IfcFooting') THEN 1
            WHEN is_a(p.class, 'IfcSlab|IfcRoof') THEN 2
            WHEN is_a(p.class, 'IfcColumn|IfcPile') THEN 3
            WHEN is_a(p.class, 'IfcBeam|IfcMember') THEN 4
            ELSE 5
        END AS class_order
        FROM work_pieces AS p JOIN element_quantities AS e ON e.element = p.element
        WHERE p.layer = 0 AND p.material_group IN ('concrete', 'precast', 'light_concrete') AND p.status <> 'demolish'
            AND NOT is_a(p.class, 'IfcCovering')
    ) AS classed
),

-- Where two bodies overlap and their faces lie in one plane, that face goes to the one that takes the volume.
patches AS (
    SELECT c.patch, FIRST(c.element) AS element, FIRST(c.face) AS face, FIRST(c.area) AS area,
        MAX(CAST(COALESCE(o.place IS NOT NULL AND (c.depth > 0 OR o.place < own.place), FALSE) AS INTEGER)) AS is_hidden
    FROM contacts AS c
    JOIN concrete AS own ON own.element = c.element
    LEFT JOIN concrete AS o ON o.element = c.other
    WHERE c.face IN ('side', 'bottom')
    GROUP BY c.patch
)

SELECT element, SUM(CASE WHEN face = 'side' AND is_hidden = 0 THEN area ELSE 0.0 END) AS sides,
    SUM(CASE WHEN face = 'bottom' AND is_hidden = 0 THEN area ELSE 0.0 END) AS underside
FROM patches
GROUP BY element
