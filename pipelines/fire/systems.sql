-- One row: a compartment, a storey, or a storey's like rooms, with the protection that the model states for it.
WITH places AS (
    SELECT element, 1 AS rank, 0.0 AS elevation, CONCAT('Отсек ', compartment) AS place FROM fire_compartments
    UNION ALL
    SELECT element, 2 AS rank, elevation, name AS place FROM storeys
    UNION ALL
    SELECT element, 3 AS rank, elevation, CONCAT_WS(': ', storey_name, name) AS place FROM fire_rooms
),

stated AS (
    SELECT DISTINCT rank, elevation, place, fact(element, 'has_fire_alarm') AS alarm,
        fact(element, 'fire_warning_type') AS warning_type, fact(element, 'has_fire_extinguishing') AS extinguishing,
        fact(element, 'has_smoke_ventilation') AS smoke_ventilation,
        fact(element, 'has_inner_fire_water') AS inner_water
    FROM places
)

SELECT place, alarm, warning_type, extinguishing, smoke_ventilation, inner_water
FROM stated
WHERE COALESCE(alarm, warning_type, extinguishing, smoke_ventilation, inner_water) IS NOT NULL
ORDER BY rank, elevation, sort_key(place), alarm, warning_type, extinguishing, smoke_ventilation, inner_water
