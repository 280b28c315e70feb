-- One row: advice about a file. The draft's rule for names puts the section before the stage and its
-- examples put it after, so both pass.
-- Key: none; documents merge the remarks that repeat.
WITH named AS (
    SELECT file, name, schema, regexp_extract(name, '([^/]*?)(?:\.[^./]*)?$') AS stem,
        CAST(NULL AS INTEGER) AS element, CONCAT('Файл ', name) AS subject
    FROM files
),

damage AS (
    SELECT file, COUNT(*) AS cases, MIN(message) AS example FROM problems WHERE severity = 'error' GROUP BY file
)

SELECT 'file_name' AS rule, '' AS scenarios, element, 'Имена файлов' AS subject,
    CONCAT('Имя ', name, ' не следует проекту стандарта 2022 года.') AS message,
    'Назовите файл по корпусу, секции, стадии и разделу: К01_С01_П_АР.' AS hint
FROM named
WHERE NOT (stem ~ '^[KК]\d\d_[CС]\d\d(-[CС]\d\d)?_([ПРСИЭPC]_[^_]+|[^_]+_[ПРСИЭPC])(_\d+)?$')
    AND file NOT IN (SELECT file FROM road_file_names WHERE is_road)
UNION ALL
SELECT 'schema' AS rule, '' AS scenarios, element, subject,
    CONCAT('Схема файла — ', schema, ', а стандарт написан для IFC4.') AS message,
    'Выгрузите модель в IFC4 Reference View.' AS hint
FROM named WHERE schema ~ '(?i)^IFC2'
UNION ALL
SELECT 'damage' AS rule, '' AS scenarios, n.element, n.subject,
    CONCAT('Ошибок при чтении: ', CAST(d.cases AS TEXT), '; например, ', d.example, '.') AS message,
    'Выгрузите модель заново. Все ошибки перечислит vedomost tables, в таблице problems.' AS hint
FROM named AS n JOIN damage AS d ON d.file = n.file
