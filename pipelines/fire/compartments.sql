-- One row: a fire compartment.
SELECT compartment, rooms, area, storey_area, zone_area, fact(element, 'fire_resistance') AS resistance,
    fact(element, 'fire_structural_class') AS structural_class,
    fact(element, 'fire_functional_class') AS functional_class
FROM fire_compartments
ORDER BY sort_key(compartment), compartment
