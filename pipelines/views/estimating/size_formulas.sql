-- One row: a line whose formula is made of its elements' sizes.
-- Key: bill, line_key
SELECT bill, line_key, formula FROM line_formulas
WHERE is_sized
