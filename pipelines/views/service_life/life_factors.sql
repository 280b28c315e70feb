-- One row: one of an element's factors Fa to Fg for which a value or a grade is given. A grade from -1 to 1 moves the
-- factor from its nominal value towards a bound (ГОСТ Р 58907, table Г.2). `factor` is null without a usable value.
-- Key: element, letter
WITH factors AS (
    SELECT element, RIGHT(key, 1) AS letter, low, high,
        CASE WHEN low > 0 THEN COALESCE(number, CASE WHEN low <= 1 AND high >= 1 THEN 1.0 ELSE mean END) END AS nominal
    FROM life_conditions
    WHERE key LIKE 'service_life_factor%'
),

grades AS (
    SELECT element, RIGHT(key, 1) AS letter, COALESCE(filled(text), number_text(number, 1)) AS grade_text,
        COALESCE(
            to_number(lookup('life_words', 'meaning', 'subject', 'grade', 'name', text)),
            CASE WHEN ABS(number) < 1 OR number = -1 THEN number END
        ) AS grade
    FROM life_conditions
    WHERE key LIKE 'service_life_grade%' AND NOT matches(text, 'Не*определен*|Не*задан*|Not*Defined|Undefined|Unset')
),

letters AS (
    SELECT element, letter FROM factors UNION SELECT element, letter FROM grades
),

graded AS (
    SELECT l.element, l.letter, f.low, f.high, g.grade, g.grade_text, f.element IS NOT NULL AS has_value,
        f.nominal + CASE WHEN g.grade < 0 THEN (f.nominal - f.low) * g.grade
            WHEN g.grade > 0 THEN (f.high - f.nominal) * g.grade ELSE 0.0 END AS factor
    FROM letters AS l
    LEFT JOIN factors AS f ON f.element = l.element AND f.letter = l.letter
    LEFT JOIN grades AS g ON g.element = l.element AND g.letter = l.letter
)

SELECT element, letter, has_value, low < high AS has_range, grade, grade_text, factor,
    CASE WHEN grade IS NULL AND factor IS NOT NULL THEN low ELSE factor END AS low,
    CASE WHEN grade IS NULL AND factor IS NOT NULL THEN high ELSE factor END AS high
FROM graded
