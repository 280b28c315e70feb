-- One row: a room of an apartment or of a commercial unit.
SELECT unit AS whole, element AS part FROM rooms
WHERE unit IS NOT NULL
