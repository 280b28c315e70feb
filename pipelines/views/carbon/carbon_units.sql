-- One row: a unit of carbon factors.
-- Key: row
SELECT spelling, code AS unit, size, title, line, row, is_user FROM unit_spellings WHERE code IS NOT NULL
