-- One row: a material of new construction. Its mass is given only when every element has one.
WITH summed AS (
    SELECT material, SUM(volume) AS volume, SUM(mass) AS mass, COUNT(*) - COUNT(mass) AS massless,
        COUNT(density) AS with_density, MIN(density) AS least_density, MAX(density) AS greatest_density,
        MAX(density_source) AS source, MIN(density_reference) AS reference,
        SUM(CAST(density_source = 'typical' AND NOT is_mass_declared AS INT)) > 0 AS is_estimated,
        SUM(CAST(is_mass_declared AS INT)) = COUNT(*) AS is_declared
    FROM element_materials
    WHERE status = 'new' AND material IS NOT NULL AND volume > 0 AND COALESCE(material_group, '') <> 'air'
    GROUP BY material
)

SELECT material, volume, CASE WHEN massless = 0 THEN mass END AS mass,
    CASE WHEN least_density = greatest_density AND NOT is_declared THEN least_density END AS density,
    CASE WHEN massless > 0 THEN 'missing' WHEN is_estimated THEN 'estimated' ELSE 'computed' END AS mass_status,
    CASE
        WHEN is_declared THEN 'масса заявлена в модели'
        WHEN with_density = 0 THEN 'плотность неизвестна'
        WHEN massless > 0 THEN 'масса не определена: профили могут быть полыми или нет плотности'
        WHEN is_estimated THEN CONCAT_WS(': ', 'оценка, типовая плотность', reference)
        WHEN source = 'user' THEN CONCAT_WS(': ', 'таблица material_groups', reference)
        WHEN source = 'name' THEN 'марка по плотности в названии'
        ELSE 'из модели'
    END AS note
FROM summed
ORDER BY sort_key(material), material
