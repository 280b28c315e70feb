-- One row: a resource of one of a line's norms. `rate` is null where the norm leaves it to the design.
-- Key: bill, number, row
SELECT bill, building, number, row, resource, kind, rate, quantity, name, unit FROM position_resources
