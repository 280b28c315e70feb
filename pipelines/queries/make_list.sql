-- One row: a way in which an element may be made.
SELECT make AS value, title FROM makes
ORDER BY row
