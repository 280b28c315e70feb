-- One row: a quantity of the element.
SELECT
    name, number_text(value, 3) AS value, source, number_text(declared, 3) AS declared,
    number_text(measured, 3) AS measured
FROM quantities
WHERE element = parameter('element') AND value IS NOT NULL
