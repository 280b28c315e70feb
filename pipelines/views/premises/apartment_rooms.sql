-- One row: a room of an apartment, with what it adds to each of the apartment's areas.
SELECT element, building, unit, kind, name, height, is_summer, spelled_name, unit_status AS status, unit_note AS note,
    CASE WHEN kind = 'living' THEN area ELSE 0.0 END AS living_area,
    CASE WHEN is_summer THEN 0.0 ELSE area END AS area,
    reduced_area AS total_area,
    area AS gross_area
FROM rooms
WHERE in_apartment
