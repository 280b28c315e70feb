-- One row: an item of the bill's line whose norm the user may choose. The norms read all its sizes.
SELECT *
FROM bill_items
WHERE bill = 0 AND line_key = parameter('line') AND (work_code IS NULL OR is_chosen)
