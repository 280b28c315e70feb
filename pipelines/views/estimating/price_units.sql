-- One row: a unit of prices and norms. A built-in one may be followed by any words: «100 м2 покрытия».
-- Key: row
SELECT CASE WHEN is_user THEN spelling ELSE REPLACE(spelling, '|', ' *|') || ' *' END AS name, bill_unit AS unit,
    bill_size AS size, line, row, is_user
FROM unit_spellings
