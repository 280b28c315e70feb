-- One row: a material of the element, with its thickness in mm.
SELECT material, number_text(thickness * 1000, 0) AS thickness FROM materials
WHERE element = parameter('element')
