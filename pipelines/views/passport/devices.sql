-- One row: a lift or a meter, with what its maker and installer say of it.
-- Key: element
WITH listed AS (
    SELECT
        element, building, guid, class, predefined_type, object_type, space, storey,
        COALESCE(regexp_extract(name, '^(.+):\d+$'), filled(name), filled(type_name)) AS name
    FROM objects
    LEFT JOIN (SELECT element, TRUE AS is_lift FROM model_lifts) AS l USING (element)
    WHERE is_lift OR is_a(class, 'IfcTransportElement|IfcFlowMeter') OR type_class = 'IfcFlowMeterType'
    UNION ALL
    SELECT
        element,
        building,
        NULL AS guid,
        added_class AS class,
        NULL AS predefined_type,
        NULL AS object_type,
        NULL AS space,
        NULL AS storey, name
    FROM equipment_statements
    WHERE added_class IN ('IfcTransportElement', 'IfcFlowMeter')
),

said AS (
    SELECT *, fact(element, 'warranty') AS warranty, fact_number(element, 'warranty') AS warranty_number FROM listed
)

SELECT
    d.element, d.building, d.guid, d.class, d.predefined_type, d.object_type, d.space, d.storey, d.name,
    fact(d.element, 'description') AS description,
    fact(d.element, 'element_code') AS code,
    f.serial_number,
    f.manufacturer,
    ROUND(f.life, 1) AS service_life,
    CASE
        WHEN u.warranty_end IS NOT NULL THEN 'до ' || date_text(u.warranty_end)
        WHEN u.warranty_years IS NOT NULL THEN number_text(12 * u.warranty_years) || ' мес.'
        WHEN d.warranty_number > 2592000 THEN CONCAT(number_text(d.warranty_number / 2628000), ' мес.')
        WHEN d.warranty ~ '^P(\d+[YMD])+$'
            THEN filled(
                    REPLACE(REPLACE(REPLACE(REPLACE(d.warranty, 'P', ''), 'Y', ' г. '), 'M', ' мес. '), 'D', ' дн.')
                )
        ELSE d.warranty
    END AS warranty
FROM said AS d
JOIN asset_facts AS f ON f.element = d.element
LEFT JOIN equipment_statements AS u ON u.element = d.element
