-- One row: a line of a bill with its price and cost, or the reason why it has none.
-- Key: bill, number
WITH offered AS (
    SELECT l.*, o.line, o.price_unit, o.unit_size, o.source, ROUND(o.price, 6) AS price,
        ROUND(l.quantity / o.unit_size, 6) AS price_quantity,
        CASE
            WHEN o.line IS NULL THEN 'Нет в таблице prices'
            WHEN o.is_unit_unknown THEN CONCAT('Единица «', o.price_unit, '» не распознана')
            WHEN o.is_misfit THEN CONCAT('Цена дана за «', o.price_unit, '», а объём — в ', l.unit)
        END AS lack
    FROM bill_lines AS l
    LEFT JOIN (SELECT * FROM price_offers WHERE place = 1) AS o ON o.bill = l.bill AND o.number = l.number
)

SELECT bill, building, number, section_title, work_code, name, unit, quantity, guids,
    CASE WHEN lack IS NULL THEN price_unit END AS price_unit,
    CASE WHEN lack IS NULL THEN unit_size END AS unit_size,
    CASE WHEN lack IS NULL THEN price_quantity END AS price_quantity,
    CASE WHEN lack IS NULL THEN price END AS price,
    CASE WHEN lack IS NULL THEN money(price_quantity, price) END AS cost,
    CASE WHEN lack IS NULL THEN CONCAT_WS(': ', 'стр. ' || CAST(line AS TEXT), source) END AS price_source,
    lack || COALESCE(' (строка ' || CAST(line AS TEXT) || ' таблицы prices)', '') AS reason
FROM offered
