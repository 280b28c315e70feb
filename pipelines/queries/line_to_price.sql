-- One row: what a price for this line of the whole project's bill is stored under.
SELECT l.name, l.unit, MIN(k.key) AS key
FROM bill_lines AS l
JOIN line_keys AS k ON k.bill = l.bill AND k.line_key = l.line_key
WHERE l.bill = 0 AND l.line_key = parameter('line')
GROUP BY l.name, l.unit
