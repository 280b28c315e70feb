-- One row: a building, with the facts that a survey may state of it.
-- Key: none; it is read for the one building of a survey.
SELECT fact(element, 'house_number') AS cadastral_number, fact_number(element, 'building_area') AS area,
    fact_number(element, 'construction_year') AS construction_year, fact_number(element, 'commissioning_year') AS commissioning_year
FROM buildings
