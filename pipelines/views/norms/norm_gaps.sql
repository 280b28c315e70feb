-- One row: an element of a line that has no norm, though norms were given.
-- Key: none; documents merge the remarks that repeat.
WITH lines_without_norms AS (
    SELECT * FROM line_norms
    WHERE lack IS NOT NULL AND bill = 0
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
