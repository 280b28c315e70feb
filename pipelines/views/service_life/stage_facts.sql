-- One row: an impact or a period, with the title of its life-cycle stage.
-- Key: none; a model may state a thing twice.
SELECT element, key, text, COALESCE(number, mean) AS number, low, high, mean, unit, is_ambiguous,
    COALESCE(
        lookup('life_words', 'title', 'subject', 'stage', 'name', stage),
        CASE WHEN NOT matches(stage, 'Not*Defined|Не*задано|Unset') THEN stage END,
        'Не задана'
    ) AS stage
FROM stage_statements
