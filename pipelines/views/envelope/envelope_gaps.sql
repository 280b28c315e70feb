-- One row: a doubt about a building's envelope, or a cross-check of its storeys that fails.
-- Key: element, message
WITH summed_rooms AS (
    SELECT r.building, k.floor, SUM(r.area) AS area
    FROM rooms AS r
    JOIN storey_floors AS k ON k.element = r.storey
    WHERE NOT r.is_summer
    GROUP BY r.building, k.floor
),

-- The blocks of a building share its levels, so their floors at one level are checked together.
level_areas AS (
    SELECT f.element, SUM(o.inner_area + o.void_area + o.open_area) AS area
    FROM envelope_floors AS f
    JOIN envelope_floors AS o ON o.building = f.building
    WHERE ABS(o.elevation - f.elevation) < 1.8
    GROUP BY f.element
),

undeclared AS (
    SELECT b.building FROM buildings AS b ANTI JOIN bodies AS v ON v.building = b.building
),

outer_parts AS (
    SELECT envelope, SUM(area) AS area FROM envelope_parts
    WHERE kind = 'overhang'
    GROUP BY envelope
)

SELECT
    e.element, e.building, 'Оболочка здания' AS subject,
    CONCAT(CASE e.state
        WHEN
            'frame'
            THEN 'Большая часть пространства под перекрытиями и кровлей не окружена стенами: в модели, видимо, только каркас'
        WHEN 'open' THEN 'Стены не замыкают помещений: большая их часть стоит отдельно'
        WHEN 'no_walls' THEN 'В модели нет стен с геометрией'
        WHEN 'no_bodies' THEN 'В модели нет стен и перекрытий с геометрией'
        WHEN 'too_complex' THEN 'Геометрия слишком сложна, чтобы построить оболочку за отведённое время'
        ELSE 'Оболочку не удалось построить'
    END, '. Площадь застройки, площадь и объём здания по геометрии не измерены.') AS message,
    'Добавьте файл с наружными стенами, витражами и кровлей или задайте эти показатели сами.' AS hint,
    'model fact:tep.footprint_area fact:tep.building_area fact:tep.volume_above' AS remedies
FROM derived_envelopes AS e
SEMI JOIN undeclared AS u ON u.building = e.building
WHERE e.state NOT IN ('closed', 'mended')
UNION ALL
SELECT
    d.element, d.building, 'Оболочка здания' AS subject,
    CONCAT(
        d.title, CASE WHEN s.name IS NULL THEN '' ELSE CONCAT(' на уровне «', s.name, '»') END,
        ', отметки от ', number_text(d.bottom_elevation, 2), ' до ', number_text(d.top_elevation, 2),
        CASE WHEN d.kind = 'roof_leak' THEN '' ELSE CONCAT(', длиной около ', number_text(d.area / 0.4, 0), ' м') END,
        '. ', d.verdict, '.'
    ) AS message,
    'Проверьте контуры на планах ТЭП. Чтобы показатели стали измеренными, добавьте в модель недостающие стены или покрытие.'
        AS hint,
    'model' AS remedies
FROM envelope_parts AS d
LEFT JOIN labelled_storeys AS s ON s.element = d.storey
SEMI JOIN undeclared AS u ON u.building = d.building
WHERE d.kind IN ('wall_leak', 'roof_leak')
UNION ALL
SELECT
    element, building, 'Оболочка здания' AS subject,
    CONCAT(
        'Вне оболочки осталось ',
        number_text(100 * (1 - walls_within), 0),
        ' % площади высоких стен: они не замыкают помещений.'
    ) AS message,
    'Проверьте контуры на планах ТЭП и добавьте в модель недостающие стены.' AS hint, 'model' AS remedies
FROM envelope_blocks
WHERE walls_within < 0.7 AND block = 1
UNION ALL
SELECT
    f.element, f.building, CONCAT('Этаж на отметке ', f.elevation_text) AS subject,
    CONCAT(
        'Помещения этажа в сумме больше его самого: ',
        number_text(r.area, 2),
        ' м² при ',
        number_text(a.area, 2),
        ' м² внутри наружных стен.'
    ) AS message,
    'Проверьте, не наложены ли помещения друг на друга, на своём ли они этаже и замкнуты ли наружные стены.' AS hint,
    'model' AS remedies
FROM envelope_floors AS f
JOIN summed_rooms AS r ON r.floor = f.element
JOIN level_areas AS a ON a.element = f.element
WHERE f.is_counted AND r.area > 1.02 * a.area + 0.5
UNION ALL
SELECT
    s.element, s.building, CONCAT('Уровень «', s.name, '»') AS subject,
    'На уровне есть помещения, но пола внутри оболочки здания нет. Он учтён в числе этажей и не вошёл в измеренную площадь здания.'
        AS message,
    'Добавьте в модель стены и перекрытия этого этажа или исправьте отметку уровня.' AS hint, 'model' AS remedies
FROM storeys AS s
SEMI JOIN envelope_blocks AS b ON b.building = s.building
SEMI JOIN undeclared AS u ON u.building = s.building
ANTI JOIN storey_floors AS k ON k.element = s.element
WHERE s.is_counted
UNION ALL
SELECT
    f.element, f.building, CONCAT('Этаж на отметке ', f.elevation_text) AS subject,
    CONCAT(
        'Этаж больше площади застройки: ',
        number_text(f.inner_area, 2),
        ' м² при ',
        number_text(b.footprint_area, 2),
        ' м²',
        CASE WHEN o.area IS NULL THEN '.' ELSE CONCAT('; нависает без опор ', number_text(o.area, 2), ' м².') END
    ) AS message,
    'Проверьте контур застройки на плане ТЭП: части на опорах входят в него, консольные — нет.' AS hint,
    'model' AS remedies
FROM envelope_floors AS f
JOIN envelope_blocks AS b ON b.element = f.envelope
LEFT JOIN outer_parts AS o ON o.envelope = f.envelope
WHERE f.is_counted AND f.is_above AND f.inner_area > 1.05 * b.footprint_area
UNION ALL
SELECT
    element, building, CONCAT('Этаж на отметке ', elevation_text) AS subject,
    CONCAT(
        'В модели этаж назван ', CASE WHEN said_above THEN 'надземным' ELSE 'подземным' END, ', а по уровню земли он ',
        CASE WHEN is_above THEN 'надземный' ELSE 'подземный' END, '; принято второе.'
    ) AS message,
    'Этаж надземный, если верх его перекрытия на 2 м и более выше земли. Отметку земли можно задать.' AS hint,
    'setting:ground_level' AS remedies
FROM envelope_floors
WHERE is_counted AND said_above <> is_above
UNION ALL
SELECT
    r.element, r.building, 'Помещения' AS subject,
    'Тела помещений лежат выше или ниже здания. Их площади учтены, а на высоту и объём здания они не влияют.'
        AS message,
    'Проверьте в настройках экспорта базовую точку: помещения выгружены с другой отметкой, чем стены.' AS hint,
    'model' AS remedies
FROM rooms AS r
JOIN shapes AS h ON h.element = r.element
JOIN
    (
        SELECT building, MIN(z_min) AS z_min, MAX(z_max) AS z_max FROM derived_elements
        WHERE kind = 'envelope'
        GROUP BY building
    ) AS e
    ON e.building = r.building
WHERE h.z_min > e.z_max + 5 OR h.z_max < e.z_min - 5
