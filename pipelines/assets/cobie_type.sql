-- One row: a type, as its first component describes it.
WITH ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY type ORDER BY component) AS place FROM cobie_components
),

-- A size that is not typed as a length has no known unit.
sizes AS (
    SELECT element, MIN(CASE WHEN key = 'nominal_length' THEN number END) AS length,
        MIN(CASE WHEN key = 'nominal_width' THEN number END) AS width,
        MIN(CASE WHEN key = 'nominal_height' THEN number END) AS height
    FROM facts_nominal WHERE unit = 'm' AND number > 0 GROUP BY element
)

SELECT type AS name, created_by, created_on, category,
    COALESCE(fact(element, 'type_description'), name) AS description,
    CASE WHEN matches(fact(element, 'asset_type'), 'fixed') THEN 'Fixed'
        WHEN matches(fact(element, 'asset_type'), 'non*fixed|mov*able') THEN 'Moveable' END AS asset_type,
    manufacturer, model AS model_number,
    parts_guarantor AS warranty_guarantor_parts, warranty_years AS warranty_duration_parts,
    labor_guarantor AS warranty_guarantor_labor, labor_years AS warranty_duration_labor,
    'year' AS warranty_duration_unit, ext_system, type_class AS ext_object, NULL AS ext_identifier,
    fact_number(element, 'replacement_cost') AS replacement_cost, life AS expected_life, 'year' AS duration_unit,
    fact(element, 'warranty_description') AS warranty_description,
    length AS nominal_length, width AS nominal_width, height AS nominal_height,
    fact(element, 'model_reference') AS model_reference, fact(element, 'product_shape') AS shape,
    fact(element, 'product_size') AS size, fact(element, 'product_color') AS color,
    fact(element, 'product_finish') AS finish, fact(element, 'product_grade') AS grade,
    fact(element, 'product_material') AS material, fact(element, 'product_constituents') AS constituents,
    fact(element, 'product_features') AS features, fact(element, 'product_accessibility') AS accessibility_performance,
    fact(element, 'product_code_performance') AS code_performance,
    fact(element, 'product_sustainability') AS sustainability_performance
FROM ranked LEFT JOIN sizes USING (element)
WHERE place = 1
ORDER BY type
