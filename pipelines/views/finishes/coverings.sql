-- One row: a new IfcCovering inside the building, with the room that the model ties it to and the surface that it is for.
-- Key: element
WITH covered AS (
    SELECT c.child AS element, MIN(c.parent) AS room
    FROM relations AS c
    JOIN rooms AS r ON r.element = c.parent
    WHERE c.kind = 'covering'
    GROUP BY c.child
)

SELECT i.element, i.guid, i.building, i.storey, COALESCE(r.element, c.room) AS room, n.name AS finish, i.area,
    CASE WHEN i.predefined_type = 'FLOORING' THEN 'floor'
        WHEN i.predefined_type = 'CEILING' THEN 'ceiling'
        WHEN i.predefined_type = 'SKIRTINGBOARD' THEN 'skirting'
        WHEN i.predefined_type = 'CLADDING' THEN 'wall'
        WHEN COALESCE(i.predefined_type, 'NOTDEFINED') NOT IN ('NOTDEFINED', 'USERDEFINED') THEN NULL
        WHEN matches(n.name, '* потол*|* ceiling*') THEN 'ceiling'
        WHEN matches(n.name, '* пол *|* пола *|* полы *|* floor*') THEN 'floor'
        WHEN matches(n.name, '* стен*|* штукатур*|* обои *|* wall *') THEN 'wall'
    END AS surface
FROM (SELECT * FROM element_quantities WHERE class = 'IfcCovering' AND status = 'new') AS i
JOIN item_names AS n ON n.element = i.element
LEFT JOIN rooms AS r ON r.element = i.space
LEFT JOIN covered AS c ON c.element = i.element
WHERE COALESCE(r.element, c.room) IS NOT NULL OR NOT COALESCE(fact_boolean(i.element, 'is_external'), FALSE)
