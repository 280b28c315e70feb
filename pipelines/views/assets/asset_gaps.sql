-- One row: something that the register lacks of an asset.
-- Key: none; documents merge the remarks that repeat.
WITH dates AS (
    SELECT element, building, fact(element, 'repair_date') AS text FROM assets
    UNION ALL SELECT element, building, fact(element, 'overhaul_date') AS text FROM assets
    UNION ALL SELECT element, building, fact(element, 'warranty_start') AS text FROM assets
    UNION ALL SELECT element, building, fact(element, 'warranty_end') AS text FROM assets
    UNION ALL SELECT element, building, fact(element, 'service_life_start') AS text FROM assets
),

numbers AS (
    SELECT element, building, inventory_number, COUNT(*) OVER (PARTITION BY inventory_number) AS holders
    FROM assets WHERE inventory_number IS NOT NULL
)

SELECT element, building, section AS subject, 'Не указан изготовитель.' AS message, 'Заполните Manufacturer.' AS hint
FROM assets WHERE manufacturer IS NULL
UNION ALL
SELECT element, building, section AS subject, 'Нет ни заводского, ни инвентарного номера.' AS message,
    'Заполните SerialNumber и RUS_InventoryNumber.' AS hint
FROM assets WHERE is_equipment AND COALESCE(serial_number, inventory_number) IS NULL
UNION ALL
SELECT element, building, section AS subject, 'Окончание гарантии неизвестно.' AS message,
    'Заполните WarrantyPeriod с единицей («36 мес.», P3Y) и WarrantyStartDate или RUS_PutIntoOperationDate.' AS hint
FROM assets WHERE warranty_end IS NULL
UNION ALL
SELECT element, building, section AS subject, 'Дата замены неизвестна.' AS message,
    'Заполните ExpectedServiceLife и RUS_PutIntoOperationDate.' AS hint
FROM assets WHERE life_end IS NULL
UNION ALL
SELECT element, building, 'Обслуживание' AS subject, 'Дата следующего обслуживания не вычислена.' AS message,
    'Запишите в RUS_ServiceSchedule только период («6 мес.») и заполните RUS_PutIntoOperationDate.' AS hint
FROM asset_services WHERE cycle IS NULL OR in_service IS NULL
UNION ALL
SELECT element, building, 'Даты' AS subject, CONCAT('«', text, '» не читается как дата.') AS message,
    'Запишите день, месяц и год: 20.12.2026.' AS hint
FROM dates WHERE text IS NOT NULL AND to_date(text) IS NULL
UNION ALL
SELECT element, building, CONCAT('Инвентарный номер ', inventory_number) AS subject,
    'Номер стоит у нескольких элементов.' AS message, 'Задавайте номер экземпляру, а не типу.' AS hint
FROM numbers WHERE holders > 1
