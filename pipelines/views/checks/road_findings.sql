-- One row: advice on a road's file by the Moscow-region requirements, which are no part of ПНСТ 909.
-- Key: none; documents merge the remarks that repeat.
WITH landxml AS (
    SELECT element, class, name FROM elements WHERE class NOT LIKE 'Ifc%'
),

stated AS (
    SELECT a.element, a.set_name, a.name, a.text
    FROM attributes AS a SEMI JOIN landxml AS l ON l.element = a.element
),

expected AS (
    SELECT l.element, w.set_name, w.name, w.value, w.clause, s.element IS NULL AS is_absent, s.text
    FROM landxml AS l
    JOIN landxml_attributes AS w ON w.class = l.class
    LEFT JOIN stated AS s ON s.element = l.element AND s.set_name = w.set_name AND s.name = w.name
),

findings AS (
    SELECT 'road_file_name' AS rule, CAST(NULL AS BIGINT) AS element, 'Имена файлов' AS subject,
        CONCAT('Имя ', name, ' не следует п. 1.8 требований МОГЭ к дорогам.') AS message,
        'Назовите файл по договору, стадии, разделу, сооружению и его части: 1245-Э-21_П_ТКР_МП1_Опора_2.' AS hint
    FROM road_file_names WHERE is_road AND NOT is_proper
    UNION ALL
    SELECT 'landxml_version' AS rule, CAST(NULL AS BIGINT) AS element, CONCAT('Файл ', name) AS subject,
        'Версия LandXML ниже 1.1 (МОГЭ, п. 1.7.3.2).' AS message, 'Выгрузите модель в LandXML 1.2.' AS hint
    FROM files WHERE schema ~ '^LandXML\D*(0\.|1\.0)'
    UNION ALL
    SELECT 'landxml_name' AS rule, CAST(element AS BIGINT) AS element, 'Имена в LandXML' AS subject,
        'В атрибуте name есть пробелы (МОГЭ, п. 1.7.3.7).' AS message, 'Замените пробелы подчёркиваниями.' AS hint
    FROM landxml WHERE name ~ '\s'
    UNION ALL
    SELECT 'landxml_project' AS rule, CAST(element AS BIGINT) AS element, 'Проект в LandXML' AS subject,
        'Нет элемента Project с именем (МОГЭ, таблица 1.2).' AS message, 'Задайте название проекта.' AS hint
    FROM landxml WHERE class = 'Project' AND filled(name) IS NULL
    UNION ALL
    SELECT 'landxml_attribute' AS rule, CAST(element AS BIGINT) AS element, 'Атрибуты LandXML' AS subject,
        CONCAT('Нужен атрибут ', name, '="' || value || '"', ' (МОГЭ, ', clause, ').') AS message,
        'Исправьте настройки выгрузки.' AS hint
    FROM expected WHERE is_absent OR text <> value
    UNION ALL
    SELECT 'landxml_feature' AS rule, CAST(element AS BIGINT) AS element, 'Свойства LandXML' AS subject,
        'Свойства для экспертизы лежат в Feature без префикса «МОГЭ_» (п. 1.7.3.6).' AS message,
        'Назовите Feature МОГЭ_КСИ, МОГЭ_Информация или МОГЭ_Геометрические_параметры.' AS hint
    FROM stated
    WHERE matches(name, 'кси *|категория|полосы движения*|расчетная скорость*')
        AND COALESCE(set_name, '') NOT LIKE 'МОГЭ%'
    UNION ALL
    SELECT 'landxml_code' AS rule, CAST(element AS BIGINT) AS element, 'Коды КСИ' AS subject,
        'Нет кода КСИ (МОГЭ, п. 1.6.4).' AS message,
        'Задайте «КСИ Код класса#XNKC0001» в Feature МОГЭ_КСИ.' AS hint
    FROM landxml
    WHERE class IN ('Alignment', 'Surface', 'Parcel', 'PlanFeature', 'Pipe') AND fact(element, 'ksi_code') IS NULL
        AND NOT matches(fact(element, 'status'), 'existing')
)

SELECT rule, '' AS scenarios, element, subject, message, hint FROM findings
