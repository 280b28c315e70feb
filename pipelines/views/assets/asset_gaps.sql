-- One row: something that the register lacks of an asset.
-- Key: none; documents merge the remarks that repeat.
WITH dates AS (
    SELECT element, building, fact(element, 'repair_date') AS text FROM assets
    UNION ALL
    SELECT element, building, fact(element, 'overhaul_date') AS text FROM assets
    UNION ALL
    SELECT element, building, fact(element, 'warranty_start') AS text FROM assets
    UNION ALL
    SELECT element, building, fact(element, 'warranty_end') AS text FROM assets
    UNION ALL
    SELECT element, building, fact(element, 'service_life_start') AS text FROM assets
),

numbers AS (
    SELECT element, building, inventory_number, COUNT(*) OVER (PARTITION BY inventory_number) AS holders
    FROM assets
    WHERE inventory_number IS NOT NULL
)

SELECT
    element,
    building,
    section AS subject,
    'Не указан изготовитель.' AS message,
    'Впишите изготовителя в таблицу оборудования.' AS hint,
    'table:equipment' AS remedies
FROM assets
WHERE manufacturer IS NULL
UNION ALL
SELECT
    element, building, section AS subject, 'Нет ни заводского, ни инвентарного номера.' AS message,
    'Впишите номера в таблицу оборудования.' AS hint, 'table:equipment' AS remedies
FROM assets
WHERE is_equipment AND COALESCE(serial_number, inventory_number) IS NULL
UNION ALL
SELECT
    element, building, section AS subject, 'Окончание гарантии неизвестно.' AS message,
    'Впишите в таблицу оборудования окончание гарантии или её срок и дату ввода.' AS hint, 'table:equipment' AS remedies
FROM assets
WHERE warranty_end IS NULL
UNION ALL
SELECT
    element, building, section AS subject, 'Дата замены неизвестна.' AS message,
    'Впишите в таблицу оборудования срок службы и дату ввода.' AS hint, 'table:equipment' AS remedies
FROM assets
WHERE life_end IS NULL
UNION ALL
SELECT
    element, building, 'Обслуживание' AS subject, 'Дата следующего обслуживания не вычислена.' AS message,
    'Впишите в таблицу оборудования периодичность («2 раза в год») и дату ввода или последнего обслуживания.' AS hint,
    'table:equipment' AS remedies
FROM asset_services
LEFT JOIN (SELECT element, last_service FROM asset_facts) AS done USING (element)
WHERE cycle IS NULL OR COALESCE(in_service, last_service) IS NULL
UNION ALL
SELECT
    element, building, 'Даты' AS subject, CONCAT('«', text, '» не читается как дата.') AS message,
    'Запишите день, месяц и год: 20.12.2026.' AS hint, 'model' AS remedies
FROM dates
WHERE text IS NOT NULL AND to_date(text) IS NULL
UNION ALL
SELECT
    element, building, CONCAT('Инвентарный номер ', inventory_number) AS subject,
    'Номер стоит у нескольких элементов.' AS message,
    'Задавайте номер экземпляру, а не типу.' AS hint,
    'table:equipment' AS remedies
FROM numbers
WHERE holders > 1
