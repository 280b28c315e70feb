-- One row: a line of the estimate.
SELECT section_title AS section, ROW_NUMBER() OVER (ORDER BY number) AS position, number, name, work_code, unit, price,
    contract_quantity, contract_cost, quantity, cost, total_quantity, total_cost, remaining_quantity, remaining_cost
FROM act_lines
WHERE bill IN (SELECT MIN(bill) FROM bills)
ORDER BY number
