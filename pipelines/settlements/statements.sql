-- One row: a line of a buyer's statement.
WITH stated AS (
    SELECT * FROM settlement_lines
    WHERE has_contract AND difference IS NOT NULL
),

items (place) AS (VALUES (1), (2), (3), (4), (5), (6), (7), (8), (9)),

worded AS (
    SELECT
        CAST(s.element AS TEXT) AS sheet, s.number, s.category, i.place,
        CASE i.place
            WHEN
                1
                THEN CASE WHEN s.area_source = 'design' THEN 'Площадь по проекту, м²' ELSE 'Площадь по договору, м²' END
            WHEN 2 THEN 'Площадь по обмеру, м²'
            WHEN 3 THEN 'Разница, м²'
            WHEN 4 THEN 'Разница, %'
            WHEN 5 THEN 'Допуск по договору, м²'
            WHEN 6 THEN 'Цена 1 м², руб.'
            WHEN 7 THEN 'Цена договора, руб.'
            WHEN
                8
                THEN CASE
                        WHEN s.amount < 0 THEN 'Застройщик возвращает участнику, руб.' ELSE 'Участник доплачивает, руб.'
                    END
            ELSE 'Цена с учётом обмера, руб.'
        END AS item,
        CASE i.place
            WHEN 1 THEN s.contract_area WHEN 2 THEN s.surveyed_area WHEN 3 THEN s.difference WHEN 4 THEN s.percent
            WHEN 5 THEN s.tolerance WHEN 6 THEN s.rate WHEN 7 THEN s.contract_price WHEN 8 THEN ABS(s.amount)
            ELSE s.final_price
        END AS value
    FROM stated AS s
    CROSS JOIN items AS i
    WHERE i.place <> 5 OR s.tolerance > 0
)

SELECT sheet, number, item, value FROM worded
ORDER BY category, sort_key(number), sheet, place
