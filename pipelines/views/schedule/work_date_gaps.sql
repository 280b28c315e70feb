-- One row: an element whose dates cannot be taken as they stand.
-- Key: none; documents merge the remarks that repeat.
WITH billed AS (
    SELECT * FROM work_dates SEMI JOIN (SELECT element FROM work_items) AS w USING (element)
)

SELECT element, building, 'Даты работ' AS subject, CONCAT('«', unreadable, '» не читается как дата.') AS message,
    'Запишите день, месяц и год: 20.12.2026.' AS hint
FROM billed WHERE unreadable IS NOT NULL
UNION ALL
SELECT element, building, 'Даты работ' AS subject, 'Окончание раньше начала.' AS message,
    'Исправьте даты в RPset_ConstructionWorks.' AS hint
FROM billed WHERE planned_end < planned_start OR actual_end < actual_start
UNION ALL
SELECT element, building, 'Даты работ' AS subject, 'Фактическая дата ещё не наступила.' AS message,
    'Будущие даты записывают в RUS_StartDatePlan и RUS_EndDatePlan.' AS hint
FROM billed WHERE actual_start > today() OR actual_end > today()
UNION ALL
SELECT element, building, 'Даты работ' AS subject,
    'У элементов нет ни одной даты: ни в план, ни в выполнение их объём не вошёл.' AS message,
    'Заполните RUS_StartDatePlan, RUS_EndDatePlan, RUS_StartDateIs и RUS_EndDateIs.' AS hint
FROM billed WHERE COALESCE(planned_start, planned_end, actual_start, actual_end) IS NULL
