-- One row: an element in a clash, or one whose clashes could not be sought.
-- Key: none; documents merge the remarks that repeat.
WITH sides AS (
    SELECT cause, element FROM clashes
    UNION
    SELECT cause, other AS element FROM clashes
),

counts AS (
    SELECT cause, COUNT(*) AS cases FROM clashes
    GROUP BY cause
)

SELECT
    s.cause AS rule, '2' AS scenarios, s.element, k.title AS subject,
    CONCAT(k.message, ' Мест: ', CAST(n.cases AS TEXT), '; они перечислены в таблице «Коллизии».') AS message,
    k.advice AS hint
FROM sides AS s
JOIN counts AS n ON n.cause = s.cause
JOIN clash_causes AS k ON k.cause = s.cause
UNION ALL
SELECT DISTINCT
    'clash_unknown' AS rule, '' AS scenarios, element, 'Коллизии' AS subject,
    'Тела этих элементов или их соседей не замкнуты или слишком сложны: пересечения не проверены.' AS message,
    'Исправьте или упростите тела.' AS hint
FROM clash_candidates
WHERE volume IS NULL
