-- One row: a room whose finishes could not be measured, or a stated work that is not billed from its room.
-- Key: none; documents merge the remarks that repeat.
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
