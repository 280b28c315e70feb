-- One row: a line's quantity and the arithmetic that gives it.
-- Key: bill, line_key
SELECT bill, line_key, quantity, sums_storeys, formula FROM line_formulas
