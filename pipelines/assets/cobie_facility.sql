-- One row: the building.
SELECT r.name, r.created_by, r.created_on, r.category, p.name AS project_name, s.name AS site_name,
    'meters' AS linear_units, 'squaremeters' AS area_units, 'cubicmeters' AS volume_units, NULL AS currency_unit,
    NULL AS area_measurement, r.ext_system AS external_system,
    p.class AS external_project_object, p.guid AS external_project_identifier,
    s.class AS external_site_object, s.guid AS external_site_identifier,
    r.ext_object AS external_facility_object, r.ext_identifier AS external_facility_identifier,
    COALESCE(fact(b.element, 'description'), b.title) AS description,
    COALESCE(fact(p.element, 'description'), p.long_name) AS project_description,
    COALESCE(fact(s.element, 'description'), s.long_name) AS site_description, fact(p.element, 'project_phase') AS phase
FROM buildings AS b
JOIN cobie_rows AS r ON r.element = b.element
JOIN objects AS o ON o.element = b.element
LEFT JOIN cobie_sites AS s ON s.element = b.site
LEFT JOIN (SELECT * FROM cobie_sites WHERE class = 'IfcProject') AS p ON p.file = o.file
ORDER BY name
