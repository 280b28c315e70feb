-- One row: a recurring service of a type.
WITH jobs AS (
    SELECT DISTINCT c.type, c.created_by, c.created_on, s.activity, s.cycle
    FROM asset_services AS s
    JOIN cobie_components AS c ON c.element = s.element
),

numbered AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY type ORDER BY activity, cycle) AS job FROM jobs
)

SELECT CONCAT(type, ': ТО ', CAST(job AS TEXT)) AS name, created_by, created_on, 'PM' AS category, NULL AS status,
    type AS type_name, activity AS description, NULL AS duration, NULL AS duration_unit, NULL AS start,
    NULL AS task_start_unit, 12 * cycle AS frequency, CASE WHEN cycle IS NOT NULL THEN 'month' END AS frequency_unit,
    NULL AS ext_system, NULL AS ext_object, NULL AS ext_identifier, NULL AS task_number, NULL AS priors,
    NULL AS resource_names
FROM numbered
ORDER BY name
