-- One row: what keeps a settlement from being made, or should be looked at before it is signed.
-- Key: none; documents merge the remarks that repeat.
WITH named AS (
    SELECT *, CONCAT(CASE WHEN category = 'apartment' THEN 'Квартира ' ELSE 'Помещение ' END, number) AS subject
    FROM settlement_lines
)

SELECT
    element, building, subject,
    CONCAT('Площадь по обмеру отличается от договорной на ', number_text(percent, 1), ' %.') AS message,
    'Такое отклонение может дать участнику право расторгнуть договор: проверьте обмер и условия.' AS hint,
    'table:premises table:contracts' AS remedies
FROM named
WHERE flagged
UNION ALL
SELECT
    element,
    building,
    subject,
    'Цена договора не равна цене метра, умноженной на площадь; расчёт сделан по цене метра.' AS message,
    'Проверьте строку договора.' AS hint, 'table:contracts' AS remedies
FROM named
WHERE has_odd_price
UNION ALL
SELECT
    element, building, group_title AS subject,
    CASE outcome
        WHEN 'нет договора' THEN 'Договора с ценой нет: площади сравнены, а сумма не рассчитана.'
        WHEN 'нет цены' THEN 'В договоре нет цены: сумма не рассчитана.'
        ELSE 'Нет площади ни по договору, ни по проекту.'
    END AS message,
    'Если помещение продано, впишите его площадь и цену.' AS hint, 'table:contracts' AS remedies
FROM named
WHERE outcome IN ('нет договора', 'нет цены', 'нет площади по договору')
UNION ALL
SELECT
    element, building, group_title AS subject, 'Проданного помещения нет в обмере: сумма не рассчитана.' AS message,
    'Загрузите или дополните обмер.' AS hint, 'table:premises' AS remedies
FROM named
WHERE outcome = 'нет в обмере' AND has_contract
UNION ALL
SELECT
    element, building, group_title AS subject,
    'В обмере нет лоджий и балконов. Они взяты по проекту, если он есть, поэтому суммы — оценка.' AS message,
    'Добавьте в обмер столбцы «Лоджия» и «Балкон» или площадь с коэффициентами.' AS hint, 'table:premises' AS remedies
FROM named
WHERE lacks_summer
