-- One row: a material of an element, the main one first. `is_summed` says whether the bill's table of materials has it.
SELECT
    m.element, m.material,
    COALESCE(m.status = 'new' AND m.volume > 0 AND COALESCE(m.material_group, '') <> 'air', FALSE) AS is_summed
FROM element_materials AS m
JOIN element_natures AS n ON n.element = m.element
WHERE m.material IS NOT NULL
ORDER BY m.element, m.position <> n.main_position, m.position
