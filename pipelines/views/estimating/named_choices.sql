-- One row: a row of `norm_choices` that means an element's work by the line's key or by its former wording.
-- A row with a key was written under today's names, one of which may be another line's former one.
-- Key: element, rule, wording, row
WITH keyed_lines AS (
    SELECT DISTINCT k.wording, k.unit, c.row FROM work_keys AS k JOIN norm_choices AS c ON c.key = k.key
)

SELECT k.element, k.rule, k.wording, l.row
FROM work_keys AS k
JOIN keyed_lines AS l ON l.wording = k.wording AND l.unit = k.unit
UNION
SELECT k.element, k.rule, k.wording, c.row
FROM (SELECT *, fold(former_wording) AS name_key FROM work_keys) AS k
JOIN (SELECT *, fold(name) AS name_key FROM norm_choices) AS c ON c.name_key = k.name_key
WHERE COALESCE(fold(c.unit) = fold(k.unit), TRUE) AND k.name_key <> fold(k.wording) AND c.key IS NULL
