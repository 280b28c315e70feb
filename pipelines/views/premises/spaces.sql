-- One row: an IfcSpace. Its `role` is `room`, or `gfa`, `area` or `outdoor` for what would count
-- a floor twice or is not in the building at all, or `demolished` for a room that will not be there.
-- Key: element
WITH parts AS (
    SELECT o.element, o.parent, quantity(o.element, 'NetFloorArea') AS area, quantity(o.parent, 'NetFloorArea') AS whole_area,
        COALESCE(plan_area(plan_difference(h.outline, w.outline)) > 0.5 * plan_area(h.outline), FALSE) AS is_outside
    FROM objects AS o
    JOIN named_spaces AS p ON p.element = o.parent
    LEFT JOIN shapes AS h ON h.element = o.element
    LEFT JOIN shapes AS w ON w.element = o.parent
    WHERE o.class = 'IfcSpace'
),

-- Rooms fill a space that only groups them, but for its walls. A hall with a booth in it is a room itself.
wholes AS (
    SELECT parent AS element, COUNT(*) AS parts,
        COALESCE(SUM(CASE WHEN is_outside THEN 0.0 ELSE area END) < 0.6 * MIN(whole_area) AND COUNT(area) = COUNT(*), FALSE) AS is_hall
    FROM parts GROUP BY parent
),

areas AS (
    SELECT element FROM wholes WHERE NOT is_hall
    UNION
    SELECT element FROM zone_members WHERE kind = 'area'
),

marked AS (
    SELECT s.*, h.outline, a.element IS NOT NULL OR fact(s.element, 'area_type') IS NOT NULL AS is_area,
        lookup('room_kinds', 'kind', 'name', fact(s.element, 'area_layer')) AS layer_kind,
        lookup('room_kinds', 'kind', 'name', s.object_type) AS type_kind
    FROM named_spaces AS s
    LEFT JOIN areas AS a ON a.element = s.element
    LEFT JOIN shapes AS h ON h.element = s.element
),

said AS (
    SELECT *,
        CASE
            WHEN is_user_kind AND name_kind IN ('gfa', 'area', 'outdoor') THEN name_kind
            WHEN fact(element, 'survey_part') IS NOT NULL THEN 'room'
            WHEN layer_kind = 'gfa' THEN 'gfa'
            WHEN layer_kind = 'area' AND COALESCE(name_kind, '') <> 'gfa' THEN 'area'
            WHEN predefined_type = 'GFA' OR name_kind = 'gfa' THEN 'gfa'
            WHEN is_area THEN 'area'
            WHEN building IS NULL AND storey IS NULL THEN 'outdoor'
            WHEN is_user_kind THEN 'room'
            WHEN type_kind IN ('area', 'outdoor') THEN type_kind
            WHEN name_kind IN ('area', 'outdoor') THEN name_kind
            WHEN storey IS NULL AND COALESCE(name_kind, 'parking') IN ('parking', 'aisle') THEN 'outdoor'
            WHEN name_kind IN ('loggia', 'balcony', 'terrace', 'veranda') THEN 'room'
            WHEN COALESCE(predefined_type, fact(element, 'space_side')) = 'EXTERNAL' THEN 'outdoor'
            ELSE 'room'
        END AS said_role
    FROM marked
),

plans AS (
    SELECT storey, STRING_AGG(outline, '|') AS outlines
    FROM said AS s ANTI JOIN former_rooms AS g ON g.element = s.element
    WHERE said_role = 'room' AND outline IS NOT NULL
    GROUP BY storey
),

halls AS (
    SELECT s.element FROM said AS s JOIN wholes AS w ON w.element = s.element
    WHERE w.is_hall AND s.said_role = 'room' AND (s.name_kind IS NOT NULL OR w.parts = 1)
),

booths AS (
    SELECT p.element FROM parts AS p SEMI JOIN halls AS h ON h.element = p.parent WHERE NOT p.is_outside
),

overlaid AS (
    SELECT s.*, b.element IS NOT NULL AS is_booth, g.element IS NOT NULL AS is_gone,
        COALESCE(plan_covers(CASE WHEN s.said_role = 'room' THEN s.outline END, p.outlines), 0) AS rooms_beneath
    FROM said AS s
    LEFT JOIN plans AS p ON p.storey = s.storey
    LEFT JOIN booths AS b ON b.element = s.element
    LEFT JOIN former_rooms AS g ON g.element = s.element
)

SELECT element, guid, building, storey, predefined_type, object_type, number, name, spelled_name,
    name_kind, name_kind_in_apartment, is_user_kind, rooms_beneath,
    -- Revit exports its Areas as plain spaces, which only their lying over rooms gives away.
    CASE WHEN rooms_beneath > 1 AND name_kind IS NULL OR is_booth AND NOT is_user_kind THEN 'area'
        WHEN is_gone THEN 'demolished' ELSE said_role END AS role,
    quantity(element, 'NetFloorArea') AS exact_area,
    quantity_status(element, 'NetFloorArea') AS area_status,
    quantity(element, 'Height') AS height
FROM overlaid
