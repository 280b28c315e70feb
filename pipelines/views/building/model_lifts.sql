-- One row: a lift of the model. `kind` is null when neither its type nor its name says.
-- Key: element
WITH transport AS (
    SELECT element, building, guid, parent, name, type_name, object_type
    FROM objects AS o
    SEMI JOIN (
        SELECT element FROM element_roles
        WHERE role = 'lift'
    ) AS r
        ON r.element = o.element
    WHERE predefined_type = 'ELEVATOR'
        OR (class <> 'IfcTransportElement' OR COALESCE(predefined_type, 'NOTDEFINED') IN ('NOTDEFINED', 'USERDEFINED'))
        AND (
            fact(element, 'lift_type') IS NOT NULL
            OR matches(CONCAT_WS(' ', name, type_name, object_type), '* лифт *|* lift *|* elevator *|*aufzug *')
        )
)

SELECT
    t.element, t.building, t.guid, t.name,
    COALESCE(
        lookup('lift_kinds', 'kind', 'name', fact(t.element, 'lift_type')),
        lookup('lift_kinds', 'kind', 'name', t.name),
        lookup('lift_kinds', 'kind', 'name', t.type_name),
        lookup('lift_kinds', 'kind', 'name', t.object_type)
    ) AS kind
FROM transport AS t
LEFT JOIN transport AS whole ON whole.element = t.parent
WHERE whole.element IS NULL
