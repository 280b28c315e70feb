-- One row: a line of the estimate with what was finished in the period, since its year began and since the start.
-- A priced line is counted in the unit of its price; `bill_` quantities are in the bill's. No work costs
-- nothing, with a price or without.
-- Key: bill, number
WITH finished AS (
    SELECT
        w.bill, w.number, w.quantity, w.actual_end >= p.first_day AS is_in_period,
        LEFT(w.actual_end, 4) = LEFT(p.last_day, 4) AS is_in_year, w.guids
    FROM work_lots AS w CROSS JOIN act_period AS p
    WHERE w.actual_end <= p.last_day
),

sums AS (
    SELECT
        bill, number, SUM(quantity) AS so_far,
        SUM(CASE WHEN is_in_year THEN quantity ELSE 0.0 END) AS in_year,
        SUM(CASE WHEN is_in_period THEN quantity ELSE 0.0 END) AS in_period
    FROM finished
    GROUP BY bill, number
),

traced AS (
    SELECT bill, number, STRING_AGG(guids, ' ' ORDER BY guids) AS guids
    FROM finished
    WHERE is_in_period
    GROUP BY bill, number
),

sized AS (
    SELECT
        e.bill, e.building, e.number, e.section_title, e.work_code, e.name, e.price, t.guids,
        e.unit AS bill_unit, COALESCE(e.price_unit, e.unit) AS unit, COALESCE(e.unit_size, 1.0) AS unit_size,
        COALESCE(e.price_quantity, e.quantity) AS contract_quantity, e.cost AS contract_cost,
        ROUND(COALESCE(s.in_period, 0.0), 3) AS bill_quantity, COALESCE(s.in_year, 0.0) AS bill_in_year,
        COALESCE(s.so_far, 0.0) AS bill_so_far
    FROM estimate_lines AS e
    LEFT JOIN sums AS s ON s.bill = e.bill AND s.number = e.number
    LEFT JOIN traced AS t ON t.bill = e.bill AND t.number = e.number
),

converted AS (
    SELECT
        *, ROUND(bill_quantity / unit_size, 6) AS quantity, ROUND(bill_in_year / unit_size, 6) AS year_quantity,
        ROUND(bill_so_far / unit_size, 6) AS total_quantity
    FROM sized
)

SELECT
    bill, building, number, section_title, work_code, name, unit, unit_size, price, contract_quantity, contract_cost,
    bill_unit, bill_quantity, guids, quantity, CASE WHEN quantity = 0 THEN 0.0 ELSE money(quantity, price) END AS cost,
    CASE WHEN year_quantity = 0 THEN 0.0 ELSE money(year_quantity, price) END AS year_cost, total_quantity,
    CASE WHEN total_quantity = 0 THEN 0.0 ELSE money(total_quantity, price) END AS total_cost,
    contract_quantity - total_quantity AS remaining_quantity,
    contract_cost - money(total_quantity, price) AS remaining_cost
FROM converted
