-- One row: a lift of the model or of the table `equipment`. `kind` is null when neither its type nor its name says.
-- Key: element
SELECT l.element, l.building, l.guid, l.name, COALESCE(u.lift_kind, l.kind) AS kind
FROM model_lifts AS l
LEFT JOIN equipment_statements AS u ON u.element = l.element
UNION ALL
SELECT element, building, CAST(NULL AS TEXT) AS guid, name, lift_kind AS kind FROM equipment_statements
WHERE added_class = 'IfcTransportElement'
