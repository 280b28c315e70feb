-- One row: what the count merges the element with, or takes from it.
SELECT reason, other_name, number_text(volume, 3) AS volume FROM adjustments
WHERE element = parameter('element')
