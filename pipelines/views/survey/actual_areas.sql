-- One row: a premise of a kind that the survey has matched in its building, with the status and the notes of sums over it.
-- Key: element
SELECT p.*, CASE WHEN p.is_surveyed THEN 'supplied' ELSE 'estimated' END AS status,
    CASE WHEN p.is_surveyed THEN 'По обмеру: ' || f.names || '.' ELSE 'Помещения, которых нет в обмере, взяты по модели.' END AS note
FROM (SELECT *, MAX(CAST(is_surveyed AS INTEGER)) OVER (PARTITION BY building, category) AS has_survey FROM premises) AS p
CROSS JOIN (SELECT STRING_AGG(name, ', ' ORDER BY name) AS names FROM surveyed_files) AS f
WHERE p.has_survey = 1
