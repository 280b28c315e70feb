-- One row: a rule of `works`, with its defaults filled in. An empty `extra` marks an element's main work.
-- Key: rule
SELECT
    row AS rule, line, is_user, class, predefined_type, type, material, material_group, external, condition,
    road_kind,
    work_code,
    name,
    details,
    unit,
    comment,
    COALESCE(status, 'new') AS status,
    COALESCE(fold(extra), '') AS extra,
    COALESCE(section, 'Прочие работы') AS section, COALESCE(factor, 1.0) AS factor,
    COALESCE(formula, CASE unit
        WHEN 'м3' THEN 'объем' WHEN 'м2' THEN 'площадь' WHEN 'м' THEN 'длина' WHEN 'т' THEN 'масса / 1000' ELSE '1'
    END) AS formula,
    COALESCE(material, material_group, make) IS NOT NULL OR NOT is_user AND extra IS NULL AS takes_layers,
    COALESCE(
        class, predefined_type, type, material, material_group, road_kind, condition, role, make, system
    ) IS NOT NULL
        AS selects_elements
FROM works
