-- One row: a premise of the survey beside the model, with the model's building that it is in, if that can be told.
-- Key: surveyed
SELECT
    s.element AS surveyed, COALESCE(h.building, n.building) AS building, s.category, s.group_title, s.series, s.number,
    s.number_key, sort_key(s.design_number) AS design_key, s.entrance, s.storey_number, s.cadastral_number, s.area,
    s.total_area, h.houses > 1 AND h.building IS NULL AS is_homeless
FROM surveyed_premise_keys AS s
LEFT JOIN survey_houses AS h ON h.surveyed = s.building
LEFT JOIN building_names AS n ON n.word = s.section_mark
