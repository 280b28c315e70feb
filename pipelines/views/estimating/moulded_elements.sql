-- One row: a concrete element, and its `place` in the order in which bodies take the volume that they share.
-- Key: element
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
