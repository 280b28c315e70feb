-- One row: a building, with what a survey may state of it and the `mark` that tells it from its neighbours: the
-- number or letter that its name ends with.
-- Key: element
SELECT
    element, building, name, fact(element, 'house_number') AS cadastral_number,
    fact_number(element, 'building_area') AS area, fact_number(element, 'construction_year') AS construction_year,
    fact_number(element, 'commissioning_year') AS commissioning_year,
    sort_key(regexp_extract(fold(COALESCE(fact(element, 'survey_house'), name)), '(\d+\pL?|\b\pL) *$')) AS mark
FROM buildings
