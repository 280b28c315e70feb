-- One row: a doubt about the user's `prices`.
-- Key: none; documents merge the remarks that repeat.
WITH used AS (
    SELECT bill, number, way, line, price, unit_size FROM price_offers
    WHERE place = 1 AND NOT is_misfit AND bill = 0
),

priced AS (
    SELECT l.bill, l.line_key, l.name, l.unit
    FROM bill_lines AS l
    SEMI JOIN used AS u ON u.bill = l.bill AND u.number = l.number
)

SELECT
    'Таблица prices, строка ' || CAST(o.line AS TEXT) AS subject,
    CONCAT('У той же работы другая цена в строке ', CAST(u.line AS TEXT), '; принята она.') AS message,
    'Оставьте одну цену.' AS hint, 'table:prices' AS remedies
FROM price_offers AS o JOIN used AS u ON u.bill = o.bill AND u.number = o.number AND u.way = o.way
WHERE NOT o.is_misfit AND NOT COALESCE(o.is_pattern, FALSE)
    AND ROUND(o.price / o.unit_size - u.price / u.unit_size, 6) <> 0
UNION ALL
SELECT
    'Таблица prices, строка ' || CAST(line AS TEXT) AS subject, 'Цена нулевая или отрицательная.' AS message,
    'Если цена неизвестна, оставьте ячейку пустой.' AS hint, 'table:prices' AS remedies
FROM used
WHERE price <= 0
UNION ALL
SELECT
    l.name AS subject, 'Одни и те же изделия расценены и по объёму, и поштучно: стоимость учтена дважды.' AS message,
    'Оставьте одну из двух цен, если это не разные затраты.' AS hint, 'table:prices' AS remedies
FROM twin_lines AS t
JOIN priced AS l ON l.bill = t.bill AND l.line_key = t.line_key
JOIN priced AS o ON o.bill = t.bill AND o.line_key = t.twin
WHERE l.unit = 'шт'
