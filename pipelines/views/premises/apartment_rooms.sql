-- One row: a room of an apartment, with what it adds to each of the apartment's areas. A survey's undivided flat adds
-- only the areas that it states.
-- Key: element
SELECT element, building, unit, kind, name, height, is_summer, is_whole, spelled_name, unit_status AS status, unit_note AS note,
    CASE WHEN is_whole THEN fact_number(element, 'survey_living_area') WHEN kind = 'living' THEN area ELSE 0.0 END AS living_area,
    CASE WHEN is_summer THEN 0.0 ELSE area END AS area,
    COALESCE(fact_number(element, 'survey_total_area'), CASE WHEN NOT is_whole THEN reduced_area END) AS total_area,
    CASE WHEN is_whole THEN fact_number(element, 'survey_gross_area') ELSE area END AS gross_area
FROM rooms
WHERE in_apartment
