-- One row: a new physical element with what schedules print of it.
-- Key: element
SELECT
    e.element, e.guid, e.building, e.storey, e.space, e.class, e.type_class, e.predefined_type, e.whole, n.name,
    e.whole_class, e.width, e.height, e.length, e.area, e.volume, e.declared_mass,
    fact(e.element, 'item_position') AS position, fact(e.element, 'item_mark') AS mark,
    fact(e.element, 'item_model') AS model,
    fact(e.element, 'item_standard') AS standard, fact(e.element, 'item_code') AS code,
    fact(e.element, 'item_supplier') AS supplier, fact(e.element, 'item_note') AS note,
    CASE WHEN fact_number(e.element, 'item_mass') > 0 THEN fact_number(e.element, 'item_mass') END AS unit_mass,
    -- A bare number is in millimetres: no pipe or bar is 4 m across.
    fact_number(e.element, 'item_diameter')
    * CASE WHEN fact_number(e.element, 'item_diameter') < 4 THEN 1000 ELSE 1 END AS diameter_mm
FROM element_quantities AS e
JOIN item_names AS n ON n.element = e.element
SEMI JOIN (
    SELECT element FROM element_natures
    WHERE is_built
) AS b
    ON b.element = e.element
WHERE e.status = 'new'
