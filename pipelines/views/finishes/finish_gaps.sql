-- One row: a room whose finishes could not be measured, or a stated work that is not billed from its room.
SELECT
    element, building, 'Отделка помещений' AS subject,
    'Стены помещения не измерены: у него нет геометрии или на этаже нет стен.' AS message,
    'Выгрузите помещения и стены с геометрией.' AS hint, 'model' AS remedies, 0.02 * floor_area AS weight
FROM room_sizes
WHERE wall_area IS NULL
UNION ALL
SELECT
    room AS element, building, name AS subject,
    CASE WHEN
            is_modelled
            THEN 'Там, где такая отделка есть в модели, она взята из элементов и по помещениям не посчитана.'
        ELSE 'Работа задана, но поверхность не измерена: объём в ведомость не вошёл.'
    END AS message,
    'Проверьте, вся ли отделка этих помещений есть в модели.' AS hint, 'model' AS remedies, 0.01 * amount AS weight
FROM room_works
WHERE is_modelled OR amount IS NULL
UNION ALL
SELECT DISTINCT
    NULL AS element, NULL AS building, 'Таблица finishes, строка ' || CAST(f.line AS TEXT) AS subject,
    'Строка не применена ни к одному помещению.' AS message,
    'Проверьте название или вид. Строка с названием действует раньше свойств помещения, а они — раньше строки с видом.'
        AS hint,
    'table:finishes' AS remedies,
    0.0 AS weight
FROM finish_rules AS f ANTI JOIN stated_finishes AS s ON s.line = f.line
