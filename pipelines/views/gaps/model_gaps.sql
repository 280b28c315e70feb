-- One row: a problem of the input that can change any document's figures. Each file's problems of
-- one kind are told once. Data that is lost or in the wrong unit outweighs any other gap.
-- A correction that was carried over to another element is told here too.
-- Key: none; documents merge the remarks that repeat.
WITH serious AS (
    SELECT p.element, p.file, p.code, p.severity, p.message, p.hint
    FROM problems AS p
    WHERE p.severity = 'error'
        OR p.code IN (
            'undeclared_unit',
            'delivered_twice',
            'duplicate_guid',
            'unknown_class',
            'survey_remark',
            'namesake_buildings'
        )
),

kinds_of_problem AS (
    SELECT file, code, COUNT(*) AS cases, MIN(message) AS example FROM serious
    GROUP BY file, code
),

net_volumes AS (
    SELECT element, value FROM quantities
    WHERE name = 'NetVolume'
)

SELECT
    s.element, CONCAT('Файл ', f.name) AS subject,
    CASE WHEN s.code = 'delivered_twice'
            THEN 'Элемент учтён один раз. Оставьте в модели одну копию; если это разные элементы, перечислите их GlobalId.'
        ELSE s.hint
    END AS hint,
    CASE s.code
        WHEN 'survey_remark' THEN 'table:premises' WHEN 'delivered_twice' THEN 'model table:kept_elements' ELSE 'model'
    END AS remedies,
    CASE WHEN k.cases = 1 OR s.code IN ('undeclared_unit', 'survey_remark') THEN CONCAT('При чтении: ', s.message, '.')
        ELSE CONCAT(
                'При чтении: ', k.example, '. Таких случаев: ', CAST(k.cases AS TEXT), ', все они в таблице problems.'
            )
    END AS message,
    CASE WHEN s.severity = 'error' OR s.code IN ('undeclared_unit', 'namesake_buildings') THEN 1000000.0
        WHEN s.code = 'delivered_twice' THEN 0.1 * COALESCE(q.value, 0.1)
    END AS weight
FROM serious AS s
JOIN kinds_of_problem AS k ON k.file = s.file AND k.code = s.code
JOIN files AS f ON f.file = s.file
LEFT JOIN net_volumes AS q
    ON q.element = s.element
UNION ALL
SELECT
    element, 'Правки перенесены на новую выгрузку' AS subject,
    'Проверьте их на экране «Модель» и примите перенос.' AS hint, 'model' AS remedies,
    'Модель выгружена заново, и исправленные элементы найдены по месту, типу и имени.' AS message,
    CAST(NULL AS DOUBLE) AS weight
FROM element_correction_states
WHERE state = 'carried'
