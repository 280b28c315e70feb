-- One row: an apartment of the model or of the survey beside it, or another premise of the survey, by design and in fact.
-- Key: none; a surveyed premise may have no `element`, and may repeat a number.
WITH given AS (
    SELECT COUNT(*) AS files FROM surveyed_files
),

both_lists AS (
    SELECT
        p.element, p.guid, p.building, p.category, p.group_title, p.number, p.design_number, p.entrance,
        p.storey_number AS storey, p.cadastral_number, p.design_area, p.design_total_area, p.is_unconfirmed,
        CASE WHEN p.source = 'survey' THEN p.area END AS surveyed_area,
        CASE WHEN p.source = 'survey' AND NOT p.lacks_summer THEN p.total_area END AS surveyed_total_area
    FROM premise_areas AS p CROSS JOIN given AS g
    WHERE g.files > 0 AND (p.category = 'apartment' OR p.source = 'survey')
    UNION ALL
    SELECT
        NULL AS element,
        NULL AS guid,
        s.building,
        s.category,
        s.group_title,
        s.number,
        NULL AS design_number,
        s.entrance,
        s.storey_number AS storey,
        s.cadastral_number,
        NULL AS design_area,
        NULL AS design_total_area,
        FALSE AS is_unconfirmed,
        s.area AS surveyed_area, s.total_area AS surveyed_total_area
    FROM survey_premises AS s
    ANTI JOIN survey_matches AS m ON m.surveyed = s.surveyed
),

compared AS (
    SELECT
        *, 100 * (surveyed_area - design_area) / design_area AS percent,
        100 * (surveyed_total_area - design_total_area) / design_total_area AS total_percent
    FROM both_lists
)

SELECT
    element,
    guid,
    building,
    category,
    group_title,
    number,
    design_number,
    entrance,
    storey,
    cadastral_number,
    design_area,
    surveyed_area,
    surveyed_area - design_area AS difference,
    percent,
    design_total_area,
    surveyed_total_area,
    total_percent,
    is_unconfirmed,
    COALESCE(ROUND(GREATEST(ABS(percent), ABS(total_percent)), 6) > setting('area_change_percent'), FALSE) AS flagged
FROM compared
