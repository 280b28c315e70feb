-- One row: the works that the user has given one surface of some rooms.
SELECT kind, name, surface, works FROM finish_rules
ORDER BY row
