-- One row: two counted elements that share a place which they should not, or whose bodies could not be intersected
-- (`volume` is then null). `element` is the service, door or window, and x, y and z are the middle of what they share.
-- Key: element, other
WITH standing AS (
    SELECT
        c.element,
        c.guid,
        c.building,
        c.storey,
        c.class,
        c.whole,
        c.status,
        n.role,
        n.role_title,
        n.material_group,
        r.substance,
        COALESCE(filled(c.name), n.type_label) AS label
    FROM construction AS c
    JOIN element_natures AS n ON n.element = c.element
    JOIN roles AS r ON r.role = n.role
    WHERE n.is_built AND c.status <> 'demolish'
),

systems AS (
    SELECT r.child AS element, r.parent AS system
    FROM relations AS r
    JOIN elements AS e ON e.element = r.parent
    WHERE r.kind = 'membership' AND is_a(e.class, 'IfcSystem')
),

in_systems AS (
    SELECT DISTINCT element FROM systems
),

in_one_system AS (
    SELECT DISTINCT c.element, c.other
    FROM crossings AS c
    JOIN systems AS a ON a.element = c.element
    JOIN systems AS b ON b.element = c.other AND b.system = a.system
),

paired AS (
    SELECT
        c.element, c.other, c.kind, c.volume, c.x, c.y, c.z, a.guid, b.guid AS other_guid, a.building, a.storey,
        a.role_title, a.label, b.role_title AS other_role_title, b.label AS other_label,
        is_a(a.class, 'IfcDoor') AS is_door, is_a(a.class, 'IfcWindow') AS is_window,
        is_a(b.class, 'IfcDistributionElement') AS is_with_service,
        -- Pipes are laid in screeds and run through finishes, which are cut round them on site.
        b.substance = 'structure' AND b.role NOT IN ('blinding', 'plate')
        AND COALESCE(b.material_group, '') NOT IN (
            'mortar', 'fill', 'plaster', 'paint', 'tile', 'flooring', 'insulation', 'membrane'
        )
            AS is_with_structure,
        is_a(b.class, 'IfcWall|IfcColumn|IfcBuildingElementPart') AS is_with_wall,
        s.element IS NULL AND i.element IS NOT NULL AND j.element IS NOT NULL
        OR LEFT(a.role, 4) <> LEFT(b.role, 4)
        AND LEFT(a.role, 4) IN ('pipe', 'duct', 'tray')
        AND LEFT(b.role, 4) IN ('pipe', 'duct', 'tray')
            AS are_strangers,
        s.element IS NOT NULL AND (a.role LIKE '%fitting' OR b.role LIKE '%fitting') AS is_tap
    FROM crossings AS c
    JOIN standing AS a ON a.element = c.element
    JOIN standing AS b ON b.element = c.other
    LEFT JOIN in_one_system AS s ON s.element = c.element AND s.other = c.other
    LEFT JOIN in_systems AS i ON i.element = c.element
    LEFT JOIN in_systems AS j ON j.element = c.other
    WHERE (a.status = 'new' OR b.status = 'new')
        AND COALESCE(a.whole <> b.whole, TRUE)
        AND COALESCE(a.whole <> b.element, TRUE)
),

judged AS (
    SELECT
        element,
        other,
        guid,
        other_guid,
        building,
        storey,
        role_title,
        label,
        other_role_title,
        other_label,
        volume,
        x,
        y,
        z,
        CASE
            WHEN is_door AND is_with_wall THEN 'door_blocked'
            WHEN is_window AND is_with_wall THEN 'window_blocked'
            WHEN is_door OR is_window THEN NULL
            WHEN is_with_service AND (are_strangers OR kind = 'through' AND NOT is_tap) THEN 'service_in_service'
            WHEN is_with_structure THEN 'service_in_structure'
        END AS cause
    FROM paired
)

SELECT
    element,
    other,
    cause,
    guid,
    other_guid,
    building,
    storey,
    role_title,
    label,
    other_role_title,
    other_label,
    volume,
    x,
    y,
    z
FROM judged
WHERE cause IS NOT NULL
