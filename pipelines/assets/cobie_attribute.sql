-- One row: a fact of a component's operation for which COBie has no column.
WITH stated AS (
    SELECT element, 'PutIntoOperationDate' AS attribute, in_service AS value FROM cobie_components
    UNION ALL SELECT element, 'RepairDate' AS attribute, repair_date AS value FROM cobie_components
    UNION ALL SELECT element, 'OverhaulDate' AS attribute, overhaul_date AS value FROM cobie_components
    UNION ALL SELECT element, 'PersonResponsibleForOperation' AS attribute, responsible AS value FROM cobie_components
)

SELECT s.attribute AS name, c.created_by, c.created_on, 'Submitted' AS category, 'Component' AS sheet_name,
    c.component AS row_name, s.value, NULL AS unit, c.ext_system, NULL AS ext_object, NULL AS ext_identifier,
    NULL AS description, NULL AS allowed_values
FROM stated AS s
JOIN cobie_components AS c ON c.element = s.element
WHERE s.value IS NOT NULL
ORDER BY row_name, name
