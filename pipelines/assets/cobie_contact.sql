-- One row: the workbook's author, a maker, or a guarantor. One with no e-mail in the model goes by its name.
WITH named AS (
    SELECT created_by AS email, 1 AS rank FROM cobie_author
    UNION ALL SELECT manufacturer AS email, 2 AS rank FROM cobie_components
    UNION ALL SELECT parts_guarantor AS email, 3 AS rank FROM cobie_components
    UNION ALL SELECT labor_guarantor AS email, 3 AS rank FROM cobie_components
)

SELECT email, created_by, created_on,
    CASE rank WHEN 2 THEN 'Manufacturer' WHEN 3 THEN 'Guarantor' END AS category,
    CASE WHEN rank = 1 THEN figure('cobie.company') WHEN STRPOS(email, '@') = 0 THEN email END AS company,
    CASE WHEN rank = 1 THEN figure('cobie.phone') END AS phone,
    NULL AS ext_system, NULL AS ext_object, NULL AS ext_identifier, NULL AS department, NULL AS organization_code,
    NULL AS given_name, NULL AS family_name, NULL AS street, NULL AS postal_box, NULL AS town, NULL AS state_region,
    NULL AS postal_code, NULL AS country
FROM (SELECT email, MIN(rank) AS rank FROM named WHERE email IS NOT NULL GROUP BY email) AS contacts
CROSS JOIN cobie_author
ORDER BY rank, email
