-- One row: an asset as a COBie component, with its type. Assets of one type's name that differ in maker, model,
-- warranty or life are of different types, since COBie keeps those on the type.
-- Key: element
WITH described AS (
    SELECT a.*, r.name AS component, r.category, r.ext_system, r.created_by, r.created_on, s.name AS space_name,
        REPLACE(COALESCE(filled(a.type_name), a.name), ',', ';') AS plain,
        fact(a.element, 'warranty_parts_guarantor') AS parts_guarantor,
        fact(a.element, 'warranty_labor_guarantor') AS labor_guarantor
    FROM assets AS a
    JOIN cobie_rows AS r ON r.element = a.element
    LEFT JOIN cobie_rows AS s ON s.element = a.space
),

keyed AS (
    SELECT *, LOWER(plain) AS folded, CONCAT(plain, '|', class, '|', COALESCE(manufacturer, ''), '|',
        COALESCE(model, ''), '|', COALESCE(CAST(warranty_years AS TEXT), ''), '|', COALESCE(CAST(life AS TEXT), ''))
        AS variant
    FROM described
),

numbered AS (
    SELECT *, DENSE_RANK() OVER (PARTITION BY folded ORDER BY variant) AS variant_number FROM keyed
)

SELECT element, guid, building, class, type_class, component, category, ext_system, created_by, created_on, space_name,
    name, manufacturer, model, serial_number, inventory_number, spare_parts, warranty_years, labor_years, life,
    parts_guarantor, labor_guarantor, repair_date, overhaul_date, in_service, responsible,
    CASE WHEN variant_number > 1 THEN CONCAT(plain, ' [', CAST(variant_number AS TEXT), ']') ELSE plain END AS type
FROM numbered
