-- One row: a line of the whole project's bill.
SELECT number, name, unit, quantity FROM bill_lines
WHERE bill = 0
ORDER BY number
