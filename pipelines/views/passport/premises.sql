-- One row: a row of `listed_premises` with the areas and the cadastral number of the survey, where it has them.
-- Summer rooms that the survey does not give are the design's, and `has_design_summer` says so.
-- Key: element
SELECT
    p.element, p.guid, p.building, p.category, p.group_title,
    CASE
        WHEN w.way IN ('column', 'place') OR d.design_number IS NOT NULL THEN COALESCE(s.number, p.number) ELSE p.number
    END AS number,
    p.storey_number,
    p.elevation,
    p.name,
    p.former_number, p.use_code, p.is_public, p.is_accessible, COALESCE(p.entrance, s.entrance) AS entrance,
    COALESCE(s.area, p.area) AS area, p.area AS design_area, s.area IS NOT NULL AS is_surveyed,
    COALESCE(s.said_number, p.said_number) AS said_number,
    COALESCE(s.cadastral_number, p.cadastral_number) AS cadastral_number,
    COALESCE(t.rooms, a.rooms) AS rooms, COALESCE(t.living_area, a.living_area) AS living_area,
    t.living_area IS NOT NULL AS has_surveyed_living_area,
    COALESCE(t.total_area, ROUND(s.area + a.total_area - a.area, 2), a.total_area) AS total_area,
    COALESCE(t.gross_area, ROUND(s.area + a.gross_area - a.area, 2), a.gross_area) AS gross_area,
    COALESCE(t.total_area IS NULL AND a.gross_area > a.area, FALSE) AS has_design_summer
FROM listed_premises AS p
LEFT JOIN apartments AS a ON a.element = p.element
LEFT JOIN survey_matches AS m ON m.element = p.element
LEFT JOIN survey_pairs AS w ON w.element = p.element
LEFT JOIN surveyed_listed_premises AS s ON s.element = m.surveyed
LEFT JOIN surveyed_apartments AS t ON t.element = m.surveyed
LEFT JOIN surveyed_design_numbers AS d ON d.element = m.surveyed
