-- One row: a premise, with its areas and all that it may be known by in a survey, a contract or another version.
-- Flats, parking spaces and the rest are numbered in a `series` each.
-- Key: element
SELECT
    p.element, p.guid, p.building, fold(b.name) AS building_key, p.category, p.group_title, p.number, p.entrance,
    p.storey_number, p.cadastral_number, p.area, d.design_number, sort_key(p.number) AS number_key,
    CASE WHEN p.category = 'apartment' THEN a.total_area ELSE p.area END AS total_area,
    CASE
        WHEN p.category IN ('apartment', 'parking') THEN p.category
        -- A list that marks no premise as a flat may be all flats.
        WHEN p.category = 'unknown'
            AND MAX(CAST(p.category = 'apartment' AS INTEGER)) OVER (PARTITION BY p.building) = 0
            THEN 'apartment'
        ELSE 'other'
    END AS series,
    sort_key(regexp_extract(fold(fact(p.element, 'survey_house')), '(\d+\pL?|\b\pL) *$')) AS section_mark
FROM listed_premises AS p
LEFT JOIN apartments AS a ON a.element = p.element
LEFT JOIN design_numbers AS d ON d.element = p.element
LEFT JOIN buildings AS b ON b.building = p.building
