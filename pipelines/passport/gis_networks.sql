-- One row: a known parameter of the engineering systems.
WITH parameters AS (
    SELECT 1 AS place, 'Тип системы отопления' AS parameter, figure('systems.heating') AS value
    UNION ALL SELECT 2 AS place, 'Тип системы холодного водоснабжения' AS parameter, figure('systems.cold_water') AS value
    UNION ALL SELECT 3 AS place, 'Тип системы горячего водоснабжения' AS parameter, figure('systems.hot_water') AS value
    UNION ALL SELECT 4 AS place, 'Тип системы водоотведения' AS parameter, figure('systems.sewerage') AS value
    UNION ALL SELECT 5 AS place, 'Тип системы вентиляции' AS parameter, figure('systems.ventilation') AS value
    UNION ALL SELECT 6 AS place, 'Тип системы электроснабжения' AS parameter, figure('systems.power') AS value
    UNION ALL SELECT 7 AS place, 'Тип системы газоснабжения' AS parameter, figure('systems.gas') AS value
)

SELECT figure('address.full') AS address, parameter, value FROM parameters WHERE value IS NOT NULL ORDER BY place
