-- One row: a part of a building that stands on its own, or the car park under several, with its envelope's figures.
-- Key: element
-- The setting is read here too, since a folder of tables keeps the ground that it was written with.
WITH leaks AS (
    SELECT
        building, MIN(z_min) AS lowest, MAX(z_max) AS highest, MAX(CAST(kind = 'roof_leak' AS INTEGER)) = 1 AS in_roof
    FROM derived_elements
    WHERE kind IN ('wall_leak', 'roof_leak')
    GROUP BY building
),

found AS (
    SELECT
        element,
        e.building,
        block,
        zero,
        datum,
        top_elevation,
        footprint_area,
        volume_above,
        volume_below,
        walls_within,
        walls_within < 0.7 OR state = 'mended' AND l.lowest < zero + 2 AS is_plinth_doubtful,
        walls_within < 0.7 OR state = 'mended' AND l.highest > zero AS is_above_doubtful,
        walls_within < 0.7 OR state = 'mended' AND l.lowest < zero - 0.3 AS is_below_doubtful,
        walls_within < 0.7
        OR state = 'mended' AND (l.in_roof OR l.highest > zero + top_elevation - 0.5) AS is_top_doubtful,
        COALESCE(setting('ground_level'), ground) AS ground,
        CASE WHEN setting('ground_level') IS NULL THEN ground_source ELSE 'supplied' END AS ground_source,
        CASE
            WHEN
                state = 'mended'
                THEN 'В оболочке здания есть незакрытые места; программа закрыла их сама, они перечислены в замечаниях ТЭП.'
            WHEN walls_within < 0.7 THEN 'Часть стен не замыкает помещений и осталась вне оболочки здания.'
        END AS note
    FROM derived_envelopes AS e
    LEFT JOIN leaks AS l ON l.building = e.building
    WHERE state IN ('closed', 'mended')
)

SELECT
    element,
    building,
    block,
    zero,
    datum,
    top_elevation,
    footprint_area,
    volume_above,
    volume_below,
    walls_within,
    ground,
    ground_source,
    top_elevation - ground AS height,
    CASE WHEN note IS NULL THEN 'measured' ELSE 'estimated' END AS status, note,
    is_plinth_doubtful, is_above_doubtful, is_below_doubtful, is_top_doubtful,
    CONCAT(
        'Уровень земли ',
        CASE WHEN ground > 0.0005 THEN '+' ELSE '' END,
        number_text(ground, 3),
        ' ',
        CASE ground_source
            WHEN 'supplied' THEN 'задан в настройках'
            WHEN 'declared' THEN 'заявлен в модели'
            WHEN 'terrain' THEN 'взят по рельефу вдоль стен'
            WHEN 'entrances' THEN 'взят по входам и ступеням перед ними; его можно задать в настройках'
            ELSE 'принят по нулю здания: рельефа и входов в модели нет; его можно задать в настройках'
        END, '.'
    ) AS ground_note,
    COUNT(*) OVER (PARTITION BY building) AS blocks
FROM found
