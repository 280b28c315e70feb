-- One row: a figure of a building by design and in fact: by the survey where there is one, else as built.
WITH compared AS (
    SELECT
        1 AS position, '6.X.4' AS item, 'Площадь застройки' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.footprint_area') AS design,
        1.0 * figure('tep.footprint_area') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        2 AS position, '6.X.5' AS item, 'Площадь' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.building_area') AS design,
        1.0 * figure('tep.building_area') AS modelled,
        1.0 * figure('actual.building_area') AS surveyed
    UNION ALL
    SELECT
        3 AS position, '6.X.6' AS item, 'Площадь нежилых помещений' AS title, 'м²' AS unit,
        1.0 * design_figure('premises.area_with_common') AS design,
        1.0 * figure('premises.area_with_common') AS modelled,
        1.0 * figure('actual.area_with_common') AS surveyed
    UNION ALL
    SELECT
        4 AS position, '6.X.7' AS item, 'Площадь жилых помещений с летними' AS title, 'м²' AS unit,
        1.0 * design_figure('premises.commissioned_area') AS design,
        1.0 * figure('premises.commissioned_area') AS modelled,
        1.0 * figure('actual.commissioned_area') AS surveyed
    UNION ALL
    SELECT
        5 AS position, '6.X.7.1' AS item, 'Площадь жилых помещений без летних' AS title, 'м²' AS unit,
        1.0 * design_figure('tep.apartments_area') AS design,
        1.0 * figure('tep.apartments_area') AS modelled,
        1.0 * figure('actual.apartments_area') AS surveyed
    UNION ALL
    SELECT
        6 AS position, '6.X.8' AS item, 'Количество помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('premises.count') AS design,
        1.0 * figure('premises.count') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        7 AS position, '6.X.9' AS item, 'Количество нежилых помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('premises.non_residential') AS design,
        1.0 * figure('premises.non_residential') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        8 AS position, '6.X.10' AS item, 'Количество жилых помещений' AS title, 'шт.' AS unit,
        1.0 * design_figure('tep.apartments') AS design,
        1.0 * figure('tep.apartments') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        9 AS position, '6.X.12' AS item, 'Количество машино-мест' AS title, 'шт.' AS unit,
        1.0 * design_figure('tep.parking_spaces') AS design,
        1.0 * figure('tep.parking_spaces') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        10 AS position, '6.X.13' AS item, 'Количество этажей' AS title, 'эт.' AS unit,
        1.0 * design_figure('tep.storeys_total') AS design,
        1.0 * figure('tep.storeys_total') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        11 AS position, '6.X.14' AS item, 'Количество подземных этажей' AS title, 'эт.' AS unit,
        1.0 * design_figure('tep.storeys_below') AS design,
        1.0 * figure('tep.storeys_below') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        12 AS position, '6.X.16' AS item, 'Высота' AS title, 'м' AS unit,
        1.0 * design_figure('tep.height') AS design,
        1.0 * figure('tep.height') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
    UNION ALL
    SELECT
        13 AS position, '6.X.18' AS item, 'Строительный объём' AS title, 'м³' AS unit,
        1.0 * design_figure('tep.volume') AS design,
        1.0 * figure('tep.volume') AS modelled,
        CAST(NULL AS DOUBLE) AS surveyed
),

given AS (
    SELECT COUNT(*) AS surveys FROM surveyed_files
),

-- With no design model, the model is the design, and only what was surveyed is a fact.
sourced AS (
    SELECT
        c.position, c.item, c.title, c.unit, COALESCE(c.surveyed, c.modelled) AS actual,
        CASE WHEN setting('design_model') IS NULL THEN c.modelled ELSE c.design END AS design
    FROM compared AS c
    CROSS JOIN given AS g
    WHERE setting('design_model') IS NOT NULL OR g.surveys > 0 AND c.surveyed IS NOT NULL
)

SELECT c.*, c.actual - c.design AS difference, 100 * (c.actual - c.design) / c.design AS percent
FROM sourced AS c
CROSS JOIN buildings AS b
ORDER BY c.position
