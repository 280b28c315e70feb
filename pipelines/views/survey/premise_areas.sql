-- One row: a premise with its areas by design and in fact, and the `source` of the latter: `survey`, `as_built` (the
-- model, beside a design model) or `design`. Every document that compares areas reads them here.
-- Key: element
WITH lone AS (
    SELECT MAX(CAST(schema = 'Обмер' AS INTEGER)) = 1 AS is_survey FROM files
)

SELECT
    p.element, p.guid, p.building, p.category, p.group_title, p.number, p.entrance, p.storey_number, p.cadastral_number,
    CASE WHEN l.is_survey THEN COALESCE(k.design_number, p.number) ELSE d.number END AS design_number,
    CASE WHEN NOT l.is_survey THEN d.area END AS design_area,
    CASE WHEN NOT l.is_survey THEN d.total_area END AS design_total_area, p.area,
    CASE WHEN p.category = 'apartment' THEN COALESCE(p.total_area, p.area) ELSE p.area END AS total_area,
    p.category = 'apartment' AND (p.has_design_summer OR p.total_area IS NULL) AS lacks_summer,
    CASE
        WHEN p.is_surveyed OR l.is_survey THEN 'survey' WHEN setting('design_model') IS NULL THEN 'design' ELSE
            'as_built'
    END
        AS source,
    m.way, COALESCE(m.is_unconfirmed, FALSE) AS is_unconfirmed
FROM premises AS p
CROSS JOIN lone AS l
JOIN premise_keys AS k ON k.element = p.element
JOIN design_premises AS d ON d.element = p.element
LEFT JOIN survey_pairs AS m ON m.element = p.element
