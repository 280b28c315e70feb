-- One row: a row of the user's table of factors whose unit is unknown.
-- Key: none; documents merge the remarks that repeat.
SELECT
    CONCAT('Таблица carbon_factors, строка ', CAST(line AS TEXT)) AS subject,
    CONCAT('Единица «', typed_unit, '» не распознана: «', material, '» не учтён.') AS message,
    'Напишите м3, м2, м, кг, т или шт; можно с целым множителем: 1000 кг.' AS hint, 'table:carbon_factors' AS remedies
FROM carbon_user_factors
WHERE unit IS NULL
