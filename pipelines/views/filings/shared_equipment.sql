-- One row: a lift, a piece of plant, a meter or a run of a network that serves more than one premise.
-- What stands in an apartment or a commercial unit, or is named as an apartment's, is left out.
-- Key: element
WITH systems AS (
    SELECT element, MIN(system) AS system FROM system_members GROUP BY element
),

installed AS (
    SELECT o.element, o.guid, o.building, o.storey, o.space, o.class,
        COALESCE(filled(o.type_name), filled(o.name), o.class) AS name,
        is_a(o.class, 'IfcFlowSegment') AS is_network, l.element IS NOT NULL AS is_lift
    FROM objects AS o
    LEFT JOIN lifts AS l ON l.element = o.element
    WHERE l.element IS NOT NULL
        OR is_a(o.class, 'IfcEnergyConversionDevice|IfcFlowMovingDevice|IfcFlowStorageDevice|IfcFlowTreatmentDevice|IfcFlowSegment')
        OR o.class IN ('IfcFlowMeter', 'IfcElectricDistributionBoard', 'IfcDistributionBoard', 'IfcElectricDistributionPoint')
        OR o.type_class = 'IfcFlowMeterType'
)

SELECT e.element, e.guid, e.building, e.class, e.name, e.is_network, e.is_lift,
    CASE WHEN e.is_lift THEN 'Вертикальный транспорт' ELSE y.system END AS system,
    s.name AS storey_name, s.elevation, r.name AS room_name,
    filled(CONCAT_WS(', ', s.name, COALESCE(r.name, fact(e.element, 'description')))) AS place
FROM installed AS e
LEFT JOIN systems AS y ON y.element = e.element
LEFT JOIN storeys AS s ON s.element = e.storey
LEFT JOIN rooms AS r ON r.element = e.space
WHERE r.unit IS NULL AND NOT matches(e.name, '* квартирн*|* поквартирн*|* индивидуальн* прибор*|* ипу *')
