-- One row: a component.
SELECT
    component AS name, created_by, created_on, type AS type_name, space_name AS space,
    COALESCE(fact(element, 'description'), name) AS description, ext_system, class AS ext_object,
    guid AS ext_identifier, serial_number,
    COALESCE(supplied_start, to_date(fact(element, 'installation_date')), in_service)
    || 'T00:00:00' AS installation_date,
    to_date(fact(element, 'warranty_start')) || 'T00:00:00' AS warranty_start_date,
    fact(element, 'tag_number') AS tag_number, fact(element, 'bar_code') AS bar_code,
    inventory_number AS asset_identifier
FROM cobie_components
LEFT JOIN (SELECT element, in_service AS supplied_start FROM equipment_statements) AS supplied USING (element)
ORDER BY sort_key(component), component
