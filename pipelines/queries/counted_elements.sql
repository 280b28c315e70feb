-- One row: a physical element that is counted.
SELECT element FROM construction
