-- One row: a cell of the table `equipment` that could not be read.
-- Key: none; documents merge the remarks that repeat.
SELECT
    element,
    building,
    'Срок службы' AS subject,
    CONCAT('«', life_text, '» не читается как срок и не учтено.') AS message,
    'Запишите число лет.' AS hint, 'table:equipment' AS remedies
FROM equipment_statements
WHERE life_text IS NOT NULL AND life IS NULL
UNION ALL
SELECT
    element,
    building,
    'Гарантия' AS subject,
    CONCAT('«', warranty_text, '» не читается как гарантия и не учтено.') AS message,
    'Запишите срок с единицей («36 мес.») или дату окончания.' AS hint, 'table:equipment' AS remedies
FROM equipment_statements
WHERE warranty_text IS NOT NULL AND warranty_years IS NULL AND warranty_end IS NULL
