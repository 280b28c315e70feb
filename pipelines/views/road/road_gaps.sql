-- One row: something that a road's document lacks or doubts.
-- Key: none; documents merge the remarks that repeat.
WITH formats AS (
    SELECT kind FROM road_objects AS r SEMI JOIN road_items AS i ON i.element = r.element
    WHERE kind <> 'other'
    GROUP BY kind
    HAVING COUNT(DISTINCT is_landxml) = 2
),

surfaces AS (
    SELECT o.element, COUNT(*) OVER () AS siblings, MAX(v.area) OVER () AS compared
    FROM objects AS o LEFT JOIN surface_volumes AS v ON v.element = o.element
    WHERE o.class = 'Surface'
),

listed_things AS (
    SELECT element FROM road_items
    UNION
    SELECT element FROM land_parcels
)

SELECT
    element, CONCAT('Трасса «', name, '»') AS subject,
    CONCAT(
        'Заявлена длина ', number_text(declared_length, 3), ' м, по геометрии ', number_text(length, 3),
        ' м. Принята измеренная.'
    ) AS message,
    'Обновите трассу и выгрузите её заново.' AS hint, 'model' AS remedies
FROM alignments
WHERE difference IS NOT NULL
UNION ALL
SELECT
    element, 'Трассы' AS subject, 'Трасса есть и в LandXML, и в IFC. Учтена один раз, по LandXML.' AS message,
    'Если это разные трассы, назовите их по-разному.' AS hint, 'model' AS remedies
FROM alignment_copies
UNION ALL
SELECT
    element, 'Трассы' AS subject, 'Длина не измерена: принята заявленная, если она есть.' AS message,
    'Выгрузите плановую геометрию трассы.' AS hint, 'model' AS remedies
FROM alignments
WHERE status <> 'measured'
UNION ALL
SELECT
    a.element, 'Трассы' AS subject, 'Не заданы число полос и расчётная скорость.' AS message,
    'Задайте трассе в наборе МОГЭ_Информация свойства «Полосы движения ПК0» и «Расчетная скорость ПК0».' AS hint,
    'model' AS remedies
FROM alignments AS a ANTI JOIN alignment_stretches AS s ON s.element = a.element
UNION ALL
SELECT
    element, 'Трассы' AS subject, CONCAT('Не прочитаны пикет или значение свойства «', name, '».') AS message,
    'Пишите пикет в метрах, как в «Полосы движения ПК120.36», а значение — числом.' AS hint, 'model' AS remedies
FROM alignment_values
WHERE station IS NULL OR number IS NULL
UNION ALL
SELECT
    element, title AS subject,
    CONCAT(CASE measure
        WHEN 'length' THEN 'Нет длины' WHEN 'area' THEN 'Нет площади' WHEN 'volume' THEN 'Нет объёма'
        ELSE 'Нет количества'
    END, ': величина не вошла в ведомость.') AS message,
    'Выгрузите замкнутые тела или задайте величину в наборе МОГЭ_Геометрические_параметры.' AS hint, 'model' AS remedies
FROM road_items
WHERE lacks_measure
UNION ALL
SELECT
    i.element, 'Коды КСИ' AS subject, 'Нет кода КСИ: вид элемента определён по классу и имени.' AS message,
    'Задайте свойство «КСИ Код класса#XNKC0001» в наборе МОГЭ_КСИ или укажите вид элемента.' AS hint,
    'model table:road_kinds' AS remedies
FROM road_items AS i JOIN road_objects AS r ON r.element = i.element
WHERE r.code IS NULL AND i.kind <> 'cut' AND NOT (r.is_landxml AND i.kind = 'fill')
UNION ALL
SELECT
    element, 'Материалы' AS subject, 'Не указан материал слоя или конструкции.' AS message,
    'Назначьте материал или задайте свойство «Материал».' AS hint, 'model' AS remedies
FROM road_items
WHERE material IS NULL AND measure IN ('area', 'volume') AND section <> 'Земляные работы'
UNION ALL
SELECT
    element, 'Длины' AS subject,
    'Заявленная длина расходится с начерченной линией более чем на 5 %.' AS message,
    'Обновите свойство «Длина» или выберите измеренные величины (measured).' AS hint,
    'model setting:quantities' AS remedies
FROM road_sizes
WHERE ABS(stated_length - drawn_length) > 0.05 * drawn_length
UNION ALL
SELECT
    q.element, 'Величины ' || q.name AS subject,
    CONCAT(
        'Заявленное значение расходится с геометрией более чем на 5 %. Принято ',
        CASE WHEN q.source = 'measured' THEN 'измеренное.' ELSE 'заявленное.' END
    ) AS message,
    'Оба значения — в таблице quantities. Можно выбрать, какое брать.' AS hint, 'setting:quantities' AS remedies
FROM quantities AS q
SEMI JOIN listed_things AS i
    ON i.element = q.element
WHERE q.discrepancy AND q.name IN ('NetVolume', 'NetArea', 'Area', 'Length')
UNION ALL
SELECT
    b.element, 'Арматура' AS subject, 'Расход задан, но объёма нет: масса не посчитана.' AS message,
    'Выгрузите тело элемента или задайте «Объем».' AS hint, 'model' AS remedies
FROM facts_bar_ratio AS b JOIN element_quantities AS e ON e.element = b.element
WHERE e.volume IS NULL
UNION ALL
SELECT
    element, 'Существующие и сносимые элементы' AS subject, 'В объёмы не вошли.' AS message,
    'Если элемент проектный, исправьте его статус (state в LandXML).' AS hint, 'model' AS remedies
FROM element_quantities
WHERE road_kind IS NOT NULL AND status <> 'new'
UNION ALL
SELECT
    i.element, i.title AS subject, 'Такие элементы есть и в LandXML, и в IFC: возможен двойной счёт.' AS message,
    'Если это одни и те же элементы, назовите их в обоих файлах одинаково.' AS hint, 'model' AS remedies
FROM road_items AS i JOIN formats AS f ON f.kind = i.kind
UNION ALL
SELECT
    element, subject, message, hint,
    CASE WHEN rule IN ('overlap', 'covered') THEN 'setting:deduct_overlaps'
        WHEN rule IN ('overlap_unknown', 'wrong_storey') THEN 'model' ELSE 'table:kept_elements'
    END AS remedies
FROM counting_findings
WHERE rule <> 'copy'
UNION ALL
SELECT
    element, 'Земляные работы' AS subject, 'Выемка и насыпь между поверхностями не посчитаны.' AS message,
    'Назовите поверхность земли и проектную поверхность.' AS hint,
    'setting:ground_surface setting:design_surface' AS remedies
FROM surfaces
WHERE siblings > 1 AND compared IS NULL
UNION ALL
SELECT element, 'Геометрия' AS subject, CONCAT('При измерении: ', message, '.') AS message, hint, 'model' AS remedies
FROM problems
WHERE code IN ('broken_line', 'surfaces_not_compared')
