-- One row: like elements whose life comes from a reference life and the same factors.
WITH printed AS (
    SELECT element, letter, CONCAT(
        number_text(factor, 3),
        CASE WHEN low < high THEN CONCAT(' (', number_text(low, 3), '–', number_text(high, 3), ')') END,
        CASE WHEN grade IS NOT NULL THEN CONCAT(', ранг «', grade_text, '»') END
    ) AS factor
    FROM life_factors
    WHERE factor IS NOT NULL
),

each_one AS (
    SELECT l.element, n.name,
        COALESCE(MAX(CASE WHEN p.letter = 'a' THEN p.factor END), 'не задан') AS fa,
        COALESCE(MAX(CASE WHEN p.letter = 'b' THEN p.factor END), 'не задан') AS fb,
        COALESCE(MAX(CASE WHEN p.letter = 'c' THEN p.factor END), 'не задан') AS fc,
        COALESCE(MAX(CASE WHEN p.letter = 'd' THEN p.factor END), 'не задан') AS fd,
        COALESCE(MAX(CASE WHEN p.letter = 'e' THEN p.factor END), 'не задан') AS fe,
        COALESCE(MAX(CASE WHEN p.letter = 'f' THEN p.factor END), 'не задан') AS ff,
        COALESCE(MAX(CASE WHEN p.letter = 'g' THEN p.factor END), 'не задан') AS fg
    FROM element_lives AS l
    JOIN item_names AS n ON n.element = l.element
    LEFT JOIN printed AS p ON p.element = l.element
    WHERE l.basis <> 'expected'
    GROUP BY l.element, n.name
)

SELECT name, COUNT(*) AS count, fa, fb, fc, fd, fe, ff, fg
FROM each_one
GROUP BY name, fa, fb, fc, fd, fe, ff, fg
ORDER BY name, fa, fb, fc, fd, fe, ff, fg
