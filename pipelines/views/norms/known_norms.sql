-- One row: a norm of the user's files. A code with no prefix is one of ГЭСН, since the other bases repeat its numbers.
-- Key: code
WITH keyed AS (
    SELECT *, fold(full_code) AS code_key
    FROM (SELECT *, CASE WHEN code ~ '^\d' THEN 'ГЭСН' || code ELSE code END AS full_code FROM norms) AS prefixed
)

SELECT n.full_code AS code, n.code AS own_code, n.code_key, n.name, n.unit AS measure, m.unit, m.unit_size
FROM (SELECT *, MIN(row) OVER (PARTITION BY code_key) AS first_row FROM keyed) AS n
LEFT JOIN measures AS m ON m.written = n.unit
WHERE n.row = n.first_row
