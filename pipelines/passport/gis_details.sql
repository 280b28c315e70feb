-- One row: a known parameter of the house.
WITH parameters AS (
    SELECT 1 AS place, 'Год постройки' AS parameter,
        number_text(COALESCE(figure('actual.construction_year'), figure('house.construction_year'))) AS value
    UNION ALL SELECT 2 AS place, 'Серия, тип проекта здания' AS parameter, figure('house.design_type') AS value
    UNION ALL SELECT 3 AS place, 'Класс энергетической эффективности' AS parameter, figure('building.energy_class') AS value
    UNION ALL SELECT 4 AS place, 'Количество лифтов (целое), шт' AS parameter, number_text(figure('tep.lifts')) AS value
    UNION ALL SELECT 5 AS place, 'Общая площадь помещений общего пользования' AS parameter,
        number_text(COALESCE(figure('actual.common_area'), figure('tep.common_area')), 2) AS value
    UNION ALL SELECT 6 AS place, 'Кадастровый номер земельного участка' AS parameter, figure('plot.cadastral_number') AS value
    UNION ALL SELECT 7 AS place, 'Площадь земельного участка' AS parameter, number_text(figure('tep.site_area'), 2) AS value
)

SELECT figure('address.full') AS address, parameter, value FROM parameters WHERE value IS NOT NULL ORDER BY place
