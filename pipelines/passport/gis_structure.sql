-- One row: a known parameter of the structure.
WITH parameters AS (
    SELECT 1 AS place, 'Тип фундамента' AS parameter, figure('structure.foundation_type') AS value
    UNION ALL SELECT 2 AS place, 'Материал фундамента' AS parameter, figure('structure.foundation_material') AS value
    UNION ALL SELECT 3 AS place, 'Материал наружных стен' AS parameter, figure('structure.outer_walls') AS value
    UNION ALL SELECT 4 AS place, 'Тип внутренних стен' AS parameter, figure('structure.inner_walls') AS value
    UNION ALL SELECT 5 AS place, 'Материал перекрытий' AS parameter, figure('structure.floors') AS value
    UNION ALL SELECT 6 AS place, 'Форма крыши' AS parameter, figure('structure.roof_shape') AS value
    UNION ALL SELECT 7 AS place, 'Кровля' AS parameter, figure('structure.roofing') AS value
    UNION ALL SELECT 8 AS place, 'Отделка фасада' AS parameter, figure('structure.facade') AS value
    UNION ALL SELECT 9 AS place, 'Материал окон' AS parameter, figure('structure.windows') AS value
)

SELECT figure('address.full') AS address, parameter, value FROM parameters WHERE value IS NOT NULL ORDER BY place
