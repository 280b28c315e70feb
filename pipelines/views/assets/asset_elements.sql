-- One row: an element that an operator keeps account of: equipment, a door, a window or furniture, or anything with a
-- number or a repair date of its own. Runs, fittings and the parts of an asset are in only with such a mark.
-- Key: element
WITH classed AS (
    SELECT
        *,
        fact(element, 'serial_number', 'inventory_number', 'repair_date', 'overhaul_date') IS NOT NULL AS is_marked,
        is_a(class, 'IfcDistributionElement|IfcTransportElement|IfcDoor|IfcWindow|IfcFurnishingElement')
        AND NOT is_a(class, 'IfcFlowSegment|IfcFlowFitting')
        OR class = 'IfcBuildingElementProxy' AND fact(element, 'item_supplier') IS NOT NULL AS is_product
    FROM objects
    WHERE is_a(class, 'IfcElement')
)

SELECT
    c.element, c.guid, c.building, c.storey, c.space, c.class, c.type_class, c.type_name, c.name,
    c.is_marked OR u.element IS NOT NULL AS is_marked
FROM classed AS c
LEFT JOIN equipment_statements AS u ON u.element = c.element
LEFT JOIN (
    SELECT element FROM classed
    WHERE is_product
) AS w
    ON w.element = c.parent
LEFT JOIN (
    SELECT element FROM element_quantities
    WHERE status = 'demolish'
) AS d
    ON d.element = c.element
WHERE d.element IS NULL AND (c.is_marked OR u.element IS NOT NULL OR c.is_product AND w.element IS NULL)
UNION ALL
SELECT
    element,
    NULL AS guid,
    building,
    NULL AS storey,
    NULL AS space,
    added_class AS class,
    NULL AS type_class,
    NULL AS type_name,
    name, TRUE AS is_marked
FROM equipment_statements
WHERE added_class IS NOT NULL
