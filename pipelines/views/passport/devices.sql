-- One row: a lift or a meter, with what its maker and installer say of it.
WITH said AS (
    SELECT element, building, guid, class, predefined_type, object_type, space, storey,
        COALESCE(regexp_extract(name, '^(.+):\d+$'), filled(name), filled(type_name)) AS name,
        COALESCE(
            fact_number(element, 'service_life'),
            to_number(regexp_extract(fact(element, 'service_life'), '(?i)^P?(\d+)\s*(?:Y|лет|г\.?|года?)$'))
        ) AS life,
        fact(element, 'warranty') AS warranty, fact_number(element, 'warranty') AS warranty_number
    FROM objects
    WHERE is_a(class, 'IfcTransportElement|IfcFlowMeter') OR type_class = 'IfcFlowMeterType'
)

SELECT element, building, guid, class, predefined_type, object_type, space, storey, name,
    fact(element, 'description') AS description,
    fact(element, 'element_code') AS code,
    fact(element, 'serial_number') AS serial_number,
    fact(element, 'manufacturer') AS manufacturer,
    -- IFC counts time in seconds, and modellers type years into the same property.
    ROUND(CASE WHEN life >= 31536000 THEN life / 31536000 WHEN life > 0 AND life <= 200 THEN life END, 1) AS service_life,
    CASE
        WHEN warranty_number > 2592000 THEN CONCAT(number_text(warranty_number / 2628000), ' мес.')
        WHEN warranty ~ '^P(\d+[YMD])+$'
            THEN filled(REPLACE(REPLACE(REPLACE(REPLACE(warranty, 'P', ''), 'Y', ' г. '), 'M', ' мес. '), 'D', ' дн.'))
        ELSE warranty
    END AS warranty
FROM said
