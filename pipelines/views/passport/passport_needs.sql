-- One row: a row of `passport_gaps`, with where it is mended. What only a model can give is not asked of a survey.
-- Key: none; documents merge the remarks that repeat.
WITH lone AS (
    SELECT MAX(CAST(schema = 'Обмер' AS INTEGER)) = 1 AS is_survey FROM files
),

sorted AS (
    SELECT
        *, subject IN ('Лифты', 'Приборы учёта') AS is_of_equipment,
        matches(message, '* номер *|* подъезд *') AS is_of_survey
    FROM passport_gaps
)

SELECT
    g.element, g.building, g.subject, g.message,
    CASE
        WHEN g.is_of_equipment THEN 'Впишите это в таблицу оборудования.'
        WHEN g.is_of_survey AND NOT l.is_survey THEN CONCAT(g.hint, ' Это может дать и обмер.')
        ELSE g.hint
    END AS hint,
    CASE
        WHEN g.is_of_equipment THEN 'table:equipment' WHEN g.is_of_survey THEN 'model table:premises' ELSE 'model'
    END AS remedies
FROM sorted AS g
CROSS JOIN lone AS l
WHERE g.is_of_equipment OR g.is_of_survey OR NOT l.is_survey
