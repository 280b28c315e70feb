-- One row: a body that only stands for a building's volume, or a derived thing. It is drawn only when lit.
SELECT element FROM bodies
UNION ALL
SELECT element FROM derived_elements
