-- One row: a line of the estimate in a month in which some of it was finished, up to the end of the period.
WITH months AS (
    SELECT bill, number, first_day, SUM(quantity) AS bill_quantity
    FROM (
        SELECT w.bill, w.number, w.quantity, LEFT(w.actual_end, 8) || '01' AS first_day
        FROM work_lots AS w CROSS JOIN act_period AS p
        WHERE w.actual_end <= p.last_day AND w.bill IN (SELECT MIN(bill) FROM bills)
    ) AS finished
    GROUP BY bill, number, first_day
),

converted AS (
    SELECT m.first_day, l.number, l.name, l.unit, l.price, ROUND(m.bill_quantity / l.unit_size, 6) AS quantity
    FROM months AS m
    JOIN act_lines AS l ON l.bill = m.bill AND l.number = m.number
)

SELECT RIGHT(date_text(first_day), 7) AS month, number, name, unit, quantity, money(quantity, price) AS cost
FROM converted
ORDER BY first_day, number
