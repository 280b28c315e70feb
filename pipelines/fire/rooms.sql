-- One row: a room with a fire class or category of its own, a refuge, or a store of flammables.
WITH stated AS (
    SELECT guid, storey_name AS storey, elevation, number, name, area, compartment,
        fact(element, 'fire_functional_class') AS functional_class, fact(element, 'fire_category') AS category,
        fact_boolean(element, 'is_fire_refuge') AS refuge, fact_boolean(element, 'stores_flammables') AS flammables,
        filled(CONCAT_WS(', ', 'пол ' || fact(element, 'fire_floor_class'),
            'стены ' || fact(element, 'fire_wall_class'),
            'потолок ' || fact(element, 'fire_ceiling_class'))) AS finishes
    FROM fire_rooms
)

SELECT guid, storey, number, name, area, compartment, functional_class, category, refuge, flammables, finishes
FROM stated
WHERE COALESCE(functional_class, category, finishes) IS NOT NULL OR refuge OR flammables
ORDER BY elevation, storey, sort_key(number), guid
