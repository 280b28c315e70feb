-- One row: a building of the model that a survey beside it describes, with what the survey says of the whole.
-- Key: element
SELECT
    building AS element, building, MIN(cadastral_number) AS cadastral_number,
    CASE WHEN COUNT(*) = 1 THEN MIN(area) END AS area, MIN(construction_year) AS construction_year,
    MIN(commissioning_year) AS commissioning_year
FROM survey_houses
WHERE building IS NOT NULL
GROUP BY building
