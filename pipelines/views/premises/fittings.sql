-- One row: a fixture, a piece of furniture, a stair, a lift or a gate: what may tell the kind of the room that it is in.
-- Key: element
WITH candidates AS (
    SELECT element, building, space, class, name, type_name, object_type, predefined_type
    FROM objects
    WHERE
        is_a(class, 'IfcFurnishingElement|IfcSanitaryTerminal|IfcElectricAppliance|IfcBuildingElementProxy')
        OR is_a(class, 'IfcStair|IfcStairFlight|IfcTransportElement|IfcDoor')
        OR class = 'IfcFlowTerminal' AND COALESCE(type_class, '') <> 'IfcAirTerminalType'
),

named AS (
    SELECT
        element, building, space,
        CASE
            WHEN is_a(class, 'IfcStair|IfcStairFlight') THEN 'stair'
            WHEN is_a(class, 'IfcTransportElement') THEN 'lift'
            WHEN is_a(
                    class, 'IfcDoor'
                )
                THEN CASE
                        WHEN
                            predefined_type = 'GATE'
                            OR matches(CONCAT_WS(' ', name, type_name), '* ворота *|* garage*|* *tor *') THEN 'gate'
                    END
            -- A bare «Плита» may be a slab, unless it is equipment.
            WHEN class <> 'IfcBuildingElementProxy' AND matches(name, 'плита *') THEN 'stove'
            ELSE COALESCE(
                    lookup('fitting_kinds', 'fitting', 'name', name),
                    lookup('fitting_kinds', 'fitting', 'name', type_name),
                    lookup('fitting_kinds', 'fitting', 'name', object_type),
                    lookup('fitting_kinds', 'fitting', 'name', predefined_type)
                )
        END AS fitting
    FROM candidates
)

SELECT n.element, n.building, n.space, n.fitting, h.x, h.y, h.z_min, h.z_max
FROM named AS n
LEFT JOIN shapes AS h ON h.element = n.element
WHERE n.fitting <> 'none'
