-- One row: a premise of a kind that the survey has matched in its building, with the status and the notes of sums over it.
-- Key: element
WITH sources AS (
    SELECT STRING_AGG(name, ', ' ORDER BY name) AS names FROM surveyed_files
),

covered AS (
    SELECT *, MAX(CAST(is_surveyed AS INTEGER)) OVER (PARTITION BY building, category) AS has_survey FROM premises
)

SELECT
    p.element,
    p.guid,
    p.building,
    p.category,
    p.group_title,
    p.number,
    p.storey_number,
    p.elevation,
    p.name,
    p.former_number,
    p.use_code, p.is_public, p.is_accessible, p.entrance, p.area, p.design_area, p.is_surveyed, p.said_number,
    p.cadastral_number,
    p.rooms,
    p.living_area,
    p.has_surveyed_living_area,
    p.total_area,
    p.gross_area,
    p.has_design_summer,
    p.has_survey,
    CASE WHEN p.is_surveyed AND NOT COALESCE(m.is_unconfirmed, FALSE) THEN 'supplied' ELSE 'estimated' END AS status,
    CASE
        WHEN m.is_unconfirmed THEN 'Номера обмера сопоставлены с условными программой и не подтверждены.'
        WHEN p.is_surveyed THEN 'По обмеру: ' || f.names || '.'
        ELSE 'Помещения, которых нет в обмере, взяты по модели.'
    END AS note
FROM covered AS p
CROSS JOIN sources AS f
LEFT JOIN survey_pairs AS m ON m.element = p.element
WHERE p.has_survey = 1
