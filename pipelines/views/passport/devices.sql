-- One row: a lift or a meter, with what its maker and installer say of it.
-- Key: element
WITH said AS (
    SELECT element, building, guid, class, predefined_type, object_type, space, storey,
        COALESCE(regexp_extract(name, '^(.+):\d+$'), filled(name), filled(type_name)) AS name,
        fact(element, 'warranty') AS warranty, fact_number(element, 'warranty') AS warranty_number
    FROM objects
    WHERE is_a(class, 'IfcTransportElement|IfcFlowMeter') OR type_class = 'IfcFlowMeterType'
),

lives AS (
    SELECT element, MIN(years) AS years FROM stated_lives WHERE kind = 'expected' GROUP BY element
)

SELECT element, building, guid, class, predefined_type, object_type, space, storey, name,
    fact(element, 'description') AS description,
    fact(element, 'element_code') AS code,
    fact(element, 'serial_number') AS serial_number,
    fact(element, 'manufacturer') AS manufacturer,
    ROUND(years, 1) AS service_life,
    CASE
        WHEN warranty_number > 2592000 THEN CONCAT(number_text(warranty_number / 2628000), ' мес.')
        WHEN warranty ~ '^P(\d+[YMD])+$'
            THEN filled(REPLACE(REPLACE(REPLACE(REPLACE(warranty, 'P', ''), 'Y', ' г. '), 'M', ' мес. '), 'D', ' дн.'))
        ELSE warranty
    END AS warranty
FROM said
LEFT JOIN lives USING (element)
