-- One row: a storey.
SELECT r.name, r.created_by, r.created_on, COALESCE(r.category, 'Floor') AS category, r.ext_system, r.ext_object,
    r.ext_identifier, fact(s.element, 'description', 'storey_use') AS description, s.elevation,
    quantity(s.element, 'GrossHeight', 'Height') AS height
FROM storeys AS s
JOIN cobie_rows AS r ON r.element = s.element
ORDER BY elevation, name
