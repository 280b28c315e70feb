-- One row: an element of an engineering system, with the system's name and `kind`.
-- Key: element, system
WITH systems AS (
    SELECT element, COALESCE(filled(long_name), filled(name)) AS name,
        COALESCE(
            lookup('system_kinds', 'kind', 'name', predefined_type),
            lookup('system_kinds', 'kind', 'name', long_name),
            lookup('system_kinds', 'kind', 'name', name),
            lookup('system_kinds', 'kind', 'name', object_type)
        ) AS kind
    FROM objects
    WHERE class IN ('IfcSystem', 'IfcDistributionSystem', 'IfcDistributionCircuit')
)

SELECT o.element, o.building, s.name AS system, s.kind
FROM relations AS r
JOIN systems AS s ON s.element = r.parent
JOIN objects AS o ON o.element = r.child
WHERE r.kind = 'membership'
