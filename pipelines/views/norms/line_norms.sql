-- One row: a line of a bill with its first norm and its quantity in the norm's unit, or the `lack` that keeps it from one.
-- Key: bill, line_key
SELECT
    bill, building, line_key, number, section_number, section, section_title, work_code, name, unit, quantity, formula,
    guids, comment, reference, lack, norm_code, rates_code, norm_name, norm_unit, unit_size, norm_quantity
FROM norm_positions
WHERE turn = 1
