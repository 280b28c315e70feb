-- One row: an IfcSpace. Its `role` is `room`, or `gfa`, `area` or `outdoor` for what would count
-- a floor twice or is not in the building at all.
WITH wholes AS (
    SELECT DISTINCT parent FROM objects WHERE class = 'IfcSpace'
),

named AS (
    SELECT o.element, o.guid, o.building, o.storey, o.predefined_type, o.object_type, o.long_name,
        o.name AS ifc_name,
        COALESCE(fact(o.element, 'room_number'), filled(o.name)) AS number,
        COALESCE(fact(o.element, 'room_name'), filled(o.long_name), filled(o.name)) AS name,
        w.parent IS NOT NULL AS holds_spaces
    FROM objects AS o
    LEFT JOIN wholes AS w ON w.parent = o.element
    WHERE o.class = 'IfcSpace'
),

-- A user's row wins whichever name it matches, so each name is looked up and the rows compared.
looked_up AS (
    SELECT *,
        lookup('room_kinds', 'row', 'name', name, 'number', number, 'guid', guid) AS by_name,
        lookup('room_kinds', 'row', 'name', long_name, 'number', number, 'guid', guid) AS by_long_name,
        lookup('room_kinds', 'row', 'name', ifc_name, 'number', number, 'guid', guid) AS by_ifc_name,
        lookup('room_kinds', 'row', 'name', object_type) AS by_object_type
    FROM named
),

ruled AS (
    SELECT s.element, s.guid, s.building, s.storey, s.predefined_type, s.object_type, s.number, s.name,
        s.holds_spaces,
        COALESCE(own.row, s.by_name, s.by_long_name, s.by_ifc_name, s.by_object_type) AS rule
    FROM (SELECT *, LEAST(by_name, by_long_name, by_ifc_name) AS earliest FROM looked_up) AS s
    LEFT JOIN (SELECT row FROM room_kinds WHERE is_user) AS own ON own.row = s.earliest
),

described AS (
    SELECT s.*, k.kind AS name_kind, COALESCE(k.in_apartment, k.kind) AS name_kind_in_apartment,
        COALESCE(k.is_user, FALSE) AS is_user_kind
    FROM ruled AS s
    LEFT JOIN room_kinds AS k ON k.row = s.rule
)

SELECT element, guid, building, storey, predefined_type, object_type, number, name,
    name_kind, name_kind_in_apartment, is_user_kind,
    CASE
        WHEN is_user_kind AND name_kind IN ('gfa', 'area', 'outdoor') THEN name_kind
        WHEN predefined_type = 'GFA' OR name_kind = 'gfa' THEN 'gfa'
        WHEN holds_spaces THEN 'area'
        WHEN building IS NULL AND storey IS NULL THEN 'outdoor'
        WHEN is_user_kind THEN 'room'
        WHEN name_kind IN ('area', 'outdoor') THEN name_kind
        WHEN storey IS NULL AND COALESCE(name_kind, 'parking') IN ('parking', 'aisle') THEN 'outdoor'
        WHEN name_kind IN ('loggia', 'balcony', 'terrace', 'veranda') THEN 'room'
        WHEN COALESCE(predefined_type, fact(element, 'space_side')) = 'EXTERNAL' THEN 'outdoor'
        ELSE 'room'
    END AS role,
    quantity(element, 'NetFloorArea') AS exact_area,
    quantity_status(element, 'NetFloorArea') AS area_status,
    quantity(element, 'Height') AS height
FROM described
