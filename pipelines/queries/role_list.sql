-- One row: a role that an element may be given.
SELECT role AS value, title, family FROM roles
ORDER BY row
