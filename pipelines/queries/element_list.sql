-- One row: an element. Its position is its key.
SELECT class, storey, same_as FROM elements
ORDER BY element
