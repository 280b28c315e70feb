-- One row: an apartment of the model or of the survey beside it, or another premise of the survey, by design and in fact.
-- Key: none; a surveyed premise may have no `element`, and may repeat a number.
WITH given AS (SELECT COUNT(*) AS files FROM surveyed_files),

both_lists AS (
    SELECT p.element, p.guid, p.building, p.category, p.group_title, p.number, p.entrance, p.storey_number AS storey,
        p.cadastral_number, p.design_area, CASE WHEN p.is_surveyed THEN p.area END AS surveyed_area
    FROM premises AS p CROSS JOIN given AS g
    WHERE g.files > 0 AND (p.category = 'apartment' OR p.is_surveyed)
    UNION ALL
    SELECT NULL AS element, NULL AS guid, b.building, s.category, s.group_title, s.number, s.entrance, s.storey_number AS storey,
        s.cadastral_number, NULL AS design_area, s.area AS surveyed_area
    FROM surveyed_listed_premises AS s
    ANTI JOIN survey_matches AS m ON m.surveyed = s.element
    CROSS JOIN (SELECT MIN(building) AS building FROM building_of_survey) AS b
)

SELECT *, surveyed_area - design_area AS difference, 100 * (surveyed_area - design_area) / design_area AS percent,
    COALESCE(ROUND(ABS(100 * (surveyed_area - design_area) / design_area), 6) > setting('area_change_percent'), FALSE) AS flagged
FROM both_lists
