-- One row: a kind that the user may give a room.
SELECT kind, title FROM kinds
WHERE kind <> 'demolished'
ORDER BY row
