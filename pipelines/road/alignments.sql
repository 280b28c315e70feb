-- One row: an alignment, with the chainages of its ends.
SELECT a.name, a.category, s.chainage AS start, f.chainage AS finish, a.length, a.declared_length, a.difference,
    CASE WHEN a.is_existing THEN 'существующая' END AS note, a.guid
FROM (SELECT *, start + length AS finish FROM alignments) AS a
LEFT JOIN chainages AS s ON s.metres = a.start
LEFT JOIN chainages AS f ON f.metres = a.finish
ORDER BY sort_key(a.name), a.element
