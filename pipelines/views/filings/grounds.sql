-- One row: a playground, a sports ground, a waste area or an open car park. `places` is null for a
-- car park that is larger than one place and does not say how many it has.
-- Key: element
WITH outdoors AS (
    SELECT element, name, object_type, predefined_type FROM spaces WHERE role = 'outdoor'
    UNION ALL
    SELECT element, COALESCE(fact(element, 'zone_use'), filled(long_name), name) AS name, object_type, predefined_type
    FROM objects
    WHERE class = 'IfcSpatialZone' AND storey IS NULL AND matches(CONCAT_WS(' ', fact(element, 'zone_use'), long_name, name), '* площадк*|* место *')
)

SELECT element,
    COALESCE(
        lookup('ground_kinds', 'kind', 'name', object_type),
        lookup('ground_kinds', 'kind', 'name', name),
        CASE WHEN predefined_type = 'PARKING' THEN 'parking' END
    ) AS kind,
    COALESCE(fact_number(element, 'parking_units'), CASE WHEN quantity(element, 'NetFloorArea') < 25 THEN 1.0 END) AS places
FROM outdoors
WHERE NOT COALESCE(fact_boolean(element, 'is_aisle'), FALSE)
