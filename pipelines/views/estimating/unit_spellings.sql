-- One row: a way to write a unit, from either of the user's tables of units or built in. It is `size` of the unit with
-- this `code`, and `bill_size` of the bill's.
-- Key: row
WITH known AS (SELECT * FROM unit_names WHERE code IS NOT NULL),

gathered AS (
    SELECT p.name AS spelling, k.code, k.title, p.size, p.unit AS bill_unit, p.size AS bill_size, p.row AS place, p.line, p.is_user
    FROM supplied_price_units AS p LEFT JOIN (SELECT * FROM known WHERE bill_size = 1) AS k ON k.bill_unit = p.unit
    UNION ALL
    SELECT c.spelling, k.code, c.title, c.size, k.bill_unit, c.size * k.bill_size AS bill_size, c.row + 100000 AS place, c.line, c.is_user
    FROM supplied_carbon_units AS c JOIN known AS k ON k.code = c.unit
    UNION ALL
    SELECT spelling, code, title, 1.0 AS size, bill_unit, bill_size, row + 200000 AS place, line, is_user FROM unit_names
    UNION ALL
    SELECT 'тыс шт|тыс штук' AS spelling, code, title, 1000.0 AS size, bill_unit, 1000.0 AS bill_size, row + 300000 AS place, line, is_user
    FROM known WHERE code = 'pcs'
)

SELECT *, ROW_NUMBER() OVER (ORDER BY place) AS row FROM gathered ORDER BY place
