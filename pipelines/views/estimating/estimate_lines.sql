-- One row: a line of a bill with its price and cost, or the reason why it has none. Precast units need
-- a price in only one of their two lines, and the other is then left out.
-- Key: bill, number
WITH offered AS (
    SELECT
        l.*, o.line, o.price_unit, o.unit_size, o.source, ROUND(o.price, 6) AS price,
        ROUND(l.quantity / o.unit_size, 6) AS price_quantity,
        CASE
            WHEN o.line IS NULL THEN 'Нет в таблице prices'
            WHEN o.is_unit_unknown THEN CONCAT('Единица «', o.price_unit, '» не распознана')
            WHEN o.is_misfit THEN CONCAT('Цена дана за «', o.price_unit, '», а объём — в ', l.unit)
        END AS lack
    FROM bill_lines AS l
    LEFT JOIN (
        SELECT * FROM price_offers
        WHERE place = 1
    ) AS o
        ON o.bill = l.bill AND o.number = l.number
),

paid_otherwise AS (
    SELECT DISTINCT t.bill, t.line_key, TRUE AS is_paid
    FROM twin_lines AS t
    JOIN offered AS o ON o.bill = t.bill AND o.line_key = t.twin
    WHERE t.is_covered AND o.lack IS NULL
),

needed AS (
    SELECT o.* FROM offered AS o
    LEFT JOIN paid_otherwise AS p ON p.bill = o.bill AND p.line_key = o.line_key
    WHERE o.lack IS NULL OR p.is_paid IS NULL
)

SELECT
    bill, building, number, section_title, work_code, name, unit, quantity, guids,
    CASE WHEN lack IS NULL THEN price_unit END AS price_unit,
    CASE WHEN lack IS NULL THEN unit_size END AS unit_size,
    CASE WHEN lack IS NULL THEN price_quantity END AS price_quantity,
    CASE WHEN lack IS NULL THEN price END AS price,
    CASE WHEN lack IS NULL THEN money(price_quantity, price) END AS cost,
    CASE WHEN lack IS NULL THEN CONCAT_WS(': ', 'стр. ' || CAST(line AS TEXT), source) END AS price_source,
    lack || COALESCE(' (строка ' || CAST(line AS TEXT) || ' таблицы prices)', '') AS reason
FROM needed
