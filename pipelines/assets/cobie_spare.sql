-- One row: the spare parts of a type.
SELECT CONCAT(type, ': ЗИП') AS name, created_by, created_on, 'SpareSet' AS category, type AS type_name,
    NULL AS suppliers, NULL AS ext_system, NULL AS ext_object, NULL AS ext_identifier, description,
    NULL AS set_number, NULL AS part_number
FROM (
    SELECT type, created_by, created_on, STRING_AGG(DISTINCT spare_parts, '; ' ORDER BY spare_parts) AS description
    FROM cobie_components WHERE spare_parts IS NOT NULL GROUP BY type, created_by, created_on
) AS sets
ORDER BY name
