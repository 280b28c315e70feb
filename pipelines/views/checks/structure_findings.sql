-- One row: an element with a bad GlobalId, or with no place in the spatial structure.
-- Key: none; documents merge the remarks that repeat.
SELECT
    'repeated_guid' AS rule, '*' AS scenarios, element, 'Уникальность GlobalId' AS subject,
    'Один GlobalId носят разные элементы.' AS message, 'Удалите копии или обновите их GlobalId.' AS hint
FROM problems
WHERE code = 'duplicate_guid'
UNION ALL
SELECT
    'bad_guid' AS rule, '*' AS scenarios, element, 'Запись GlobalId' AS subject,
    'GlobalId не задан или записан не 22 знаками, принятыми в IFC.' AS message, 'Выгрузите модель заново.' AS hint
FROM elements
WHERE class LIKE 'Ifc%' AND NOT COALESCE(guid ~ '^[0-3][0-9A-Za-z_$]{21}$', FALSE)
UNION ALL
SELECT
    'unplaced' AS rule, '*' AS scenarios, element, 'Пространственная структура' AS subject,
    'Элементы не входят ни в этаж, ни в здание, ни в участок.' AS message, 'Привяжите их к этажу.' AS hint
FROM objects
WHERE is_a(class, 'IfcElement|IfcSpace') AND NOT is_a(class, 'IfcFeatureElement|IfcVirtualElement')
    AND site IS NULL AND building IS NULL AND storey IS NULL
    AND (parent IS NULL OR file NOT IN (SELECT file FROM road_files))
UNION ALL
SELECT
    'room_off_storeys' AS rule, '14-17 19-21' AS scenarios, element, 'Пространственная структура' AS subject,
    'Помещения не входят ни в один этаж.' AS message, 'Привяжите их к этажу.' AS hint
FROM rooms
WHERE storey IS NULL
UNION ALL
SELECT
    'delivered_twice' AS rule, '' AS scenarios, element, 'Повторы в файлах' AS subject,
    'Одни и те же элементы есть в модели несколько раз.' AS message,
    'Оставьте каждый элемент в одном экземпляре.' AS hint
FROM (
    SELECT element FROM problems
    WHERE code = 'delivered_twice'
    UNION
    SELECT other AS element FROM adjustments
    WHERE cause = 'copy'
) AS copies
UNION ALL
-- The modeller gets the advice alone, with no word of our own screens and documents.
SELECT f.rule, '' AS scenarios, f.element, f.subject, f.message, COALESCE(c.advice, f.hint) AS hint
FROM counting_findings AS f LEFT JOIN adjustment_causes AS c ON c.cause = f.rule
WHERE f.rule <> 'copy'
UNION ALL
SELECT DISTINCT f.rule, '' AS scenarios, a.other AS element, f.subject, f.message, c.advice AS hint
FROM adjustments AS a JOIN counting_findings AS f ON f.element = a.element AND f.rule = a.cause
JOIN adjustment_causes AS c ON c.cause = a.cause
WHERE a.other IS NOT NULL AND a.cause <> 'copy'
