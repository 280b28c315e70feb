-- One row: an element whose volume the bill does not account for.
-- Key: element
SELECT
    element, building, 'Сверка объёмов' AS subject,
    CASE
        WHEN is_lost THEN 'Элементы не вошли ни в одну позицию: их количество округляется до нуля или не найдено.'
        WHEN
            is_split
            THEN 'Сборка учтена своими частями, но их объём меньше её собственного: разница не вошла в ведомость.'
        WHEN unexplained > 0 THEN 'Часть объёма элементов не вошла ни в позиции ведомости, ни в вычеты.'
        ELSE 'В позиции ведомости вошло больше, чем объём элементов.'
    END AS message,
    'Проверьте слои и части этих элементов. Итоги — в таблице «Сверка объёмов» ведомости объёмов работ.' AS hint,
    'model table:works' AS remedies, ABS(unexplained) AS weight
FROM reconciliation
WHERE is_lost OR ABS(unexplained) > 0.0005 + 0.001 * volume
