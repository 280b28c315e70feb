-- One row: a line of the estimate with work finished in the period.
SELECT section_title AS section, ROW_NUMBER() OVER (ORDER BY number) AS position, number, name, work_code, unit,
    quantity, price, cost, bill_unit, bill_quantity, guids
FROM act_lines
WHERE quantity <> 0 AND bill IN (SELECT MIN(bill) FROM bills)
ORDER BY number
