-- One row: a counted element of which the file says two things, with what was taken. `share` is the part of the
-- element that is in doubt.
-- Key: none; documents merge the remarks that repeat.
SELECT
    c.element, c.building, 'Масса' AS subject,
    CASE
        WHEN m.is_refused THEN 'Масса погонного метра намного больше, чем даёт тело элемента. Принята масса по телу.'
        WHEN m.source = 'name' THEN 'Труба начерчена сплошной. Масса найдена по размерам из её названия.'
        ELSE 'Тело элемента тяжелее, чем даёт масса погонного метра. Принята масса погонного метра, умноженная на длину.'
    END AS message,
    'Сверьте профиль с сортаментом.' AS hint, 'model' AS remedies,
    CASE WHEN m.is_refused THEN 1.0 ELSE 0.1 END AS share
FROM section_masses AS m
JOIN construction AS c ON c.element = m.element
WHERE m.drawn_mass IS NOT NULL
UNION ALL
SELECT
    c.element, c.building,
    CASE p.code WHEN 'layers_disagree' THEN 'Слои' WHEN 'knot_of_bodies' THEN 'Учёт один раз' ELSE 'Окна и двери' END
        AS subject,
    CASE p.code
        WHEN 'size_against_body'
            THEN 'Заявленный размер расходится с телом блока, и проём не решает спора. Принят заявленный.'
        ELSE CONCAT(UPPER(LEFT(p.message, 1)), SUBSTR(p.message, 2), '.')
    END AS message,
    p.hint, 'model' AS remedies, CASE WHEN p.code = 'knot_of_bodies' THEN 1.0 ELSE 0.3 END AS share
FROM problems AS p
JOIN construction AS c ON c.element = p.element
WHERE p.code IN ('layers_disagree', 'size_against_body', 'knot_of_bodies')
UNION ALL
-- With no declared thicknesses, only a layer that cannot be so thick shows that the solids are misnamed.
SELECT DISTINCT
    m.element, m.building, 'Слои' AS subject,
    'Листовая обшивка или отделка вышла толще 60 мм: похоже, тела слоёв названы не по порядку, а их толщины не заявлены.'
        AS message,
    'Выгрузите модель с толщинами слоёв или с базовыми количествами.' AS hint, 'model' AS remedies, 1.0 AS share
FROM element_materials AS m
JOIN material_layers AS l ON l.element = m.element AND l.position = m.position
WHERE
    l.has_own_volume AND l.thickness IS NULL AND m.volume > 0.06 * m.area
    AND m.material_group IN ('drywall', 'board', 'tile', 'paint', 'membrane')
