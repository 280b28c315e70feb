-- One row: a figure of a building in the design model and in the as-built one.
WITH compared AS (
    SELECT 1 AS position, '6.X.4' AS item, 'Площадь застройки' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.footprint_area') AS design, 1.0 * figure('tep.footprint_area') AS actual
    UNION ALL
    SELECT 2 AS position, '6.X.5' AS item, 'Площадь' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.building_area') AS design, 1.0 * figure('tep.building_area') AS actual
    UNION ALL
    SELECT 3 AS position, '6.X.6' AS item, 'Площадь нежилых помещений' AS title, 'м²' AS unit,
        1.0 * design_figure('premises.area_with_common') AS design, 1.0 * figure('premises.area_with_common') AS actual
    UNION ALL
    SELECT 4 AS position, '6.X.7' AS item, 'Площадь жилых помещений с летними' AS title, 'м²' AS unit,
        1.0 * design_figure('premises.commissioned_area') AS design, 1.0 * figure('premises.commissioned_area') AS actual
    UNION ALL
    SELECT 5 AS position, '6.X.7.1' AS item, 'Площадь жилых помещений без летних' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.apartments_area') AS design, 1.0 * figure('tep.apartments_area') AS actual
    UNION ALL
    SELECT 6 AS position, '6.X.8' AS item, 'Количество помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('premises.count') AS design, 1.0 * figure('premises.count') AS actual
    UNION ALL
    SELECT 7 AS position, '6.X.9' AS item, 'Количество нежилых помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('premises.non_residential') AS design, 1.0 * figure('premises.non_residential') AS actual
    UNION ALL
    SELECT 8 AS position, '6.X.10' AS item, 'Количество жилых помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('tep.apartments') AS design, 1.0 * figure('tep.apartments') AS actual
    UNION ALL
    SELECT 9 AS position, '6.X.12' AS item, 'Количество машино-мест' AS title, 'шт.' AS unit,
        1.0 * design_figure('tep.parking_spaces') AS design, 1.0 * figure('tep.parking_spaces') AS actual
    UNION ALL
    SELECT 10 AS position, '6.X.13' AS item, 'Количество этажей' AS title, 'эт.' AS unit,
        1.0 * design_figure('tep.storeys_total') AS design, 1.0 * figure('tep.storeys_total') AS actual
    UNION ALL
    SELECT 11 AS position, '6.X.14' AS item, 'Количество подземных этажей' AS title, 'эт.' AS unit,
        1.0 * design_figure('tep.storeys_below') AS design, 1.0 * figure('tep.storeys_below') AS actual
    UNION ALL
    SELECT 12 AS position, '6.X.16' AS item, 'Высота' AS title, 'м' AS unit,
        1.0 * design_figure('tep.height') AS design, 1.0 * figure('tep.height') AS actual
    UNION ALL
    SELECT 13 AS position, '6.X.18' AS item, 'Строительный объём' AS title, 'м³' AS unit,
        1.0 * design_figure('tep.volume') AS design, 1.0 * figure('tep.volume') AS actual
)

SELECT c.*, c.actual - c.design AS difference, 100 * (c.actual - c.design) / c.design AS percent
FROM compared AS c
CROSS JOIN buildings AS b
WHERE setting('design_model') IS NOT NULL
ORDER BY c.position
