-- One row: an element of a line that has no norm, though norms were given, or whose norm was carried over to it.
-- Key: none; documents merge the remarks that repeat.
-- Precast units need a norm in only one of their two lines.
WITH served AS (
    SELECT t.bill, t.line_key FROM twin_lines AS t
    JOIN line_norms AS n ON n.bill = t.bill AND n.line_key = t.twin
    WHERE t.is_covered AND n.norm_code IS NOT NULL
),

lines_without_norms AS (
    SELECT l.* FROM norm_positions AS l
    ANTI JOIN served AS s ON s.bill = l.bill AND s.line_key = l.line_key
    WHERE l.lack IS NOT NULL AND l.bill = 0
)

SELECT DISTINCT
    i.element, i.place AS building, CASE WHEN l.work_code IS NULL THEN 'Сметные нормы' ELSE l.name END AS subject,
    l.lack || ': в ресурсную ведомость работа не вошла.' AS message,
    CASE WHEN l.work_code IS NULL THEN 'Выберите норму.'
        ELSE 'Исправьте шифр или единицу работы либо загрузите нужный файл норм. Шифр без приставки ищется в ГЭСН.'
    END AS hint,
    CASE WHEN l.work_code IS NULL THEN 'table:norm_choices' ELSE 'table:norms' END AS remedies
FROM lines_without_norms AS l
JOIN bill_items AS i ON i.bill = l.bill AND i.line_key = l.line_key
UNION ALL
SELECT DISTINCT
    i.element, i.place AS building, i.wording AS subject,
    'Норма перенесена со строки «' || c.former_wording || '»: отличается только название материала.' AS message,
    'Проверьте норму. Чтобы закрепить или сменить её, отмените выбор и выберите заново.' AS hint,
    'table:norm_choices' AS remedies
FROM carried_choices AS c
JOIN work_items AS i ON i.element = c.element AND i.rule = c.rule AND i.wording = c.wording
SEMI JOIN choices_in_force AS f ON f.item = i.item AND f.row = c.row
