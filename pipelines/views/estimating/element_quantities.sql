-- One row: a counted physical element with its status and main quantities, in m, m², m³ and kg, less what it shares
-- with stronger ones. `volume_name` and its kin say which measure was taken: a gross one serves only where no net one exists.
-- Key: element
WITH layers AS (
    SELECT element, SUM(thickness) AS thickness FROM material_layers
    WHERE thickness > 0
    GROUP BY element
),

sized AS (
    SELECT
        c.*, quantity(c.element, 'Width') AS width, quantity(c.element, 'Height') AS height,
        COALESCE(b.volume, p.volume) AS whole_volume, COALESCE(d.lost, 0.0) AS deducted_volume,
        COALESCE(d.area_left, 1.0) AS area_left, COALESCE(b.length, quantity(c.element, 'Length')) AS whole_length,
        COALESCE(
            b.mass,
            CASE WHEN NOT m.is_refused THEN m.mass END,
            quantity(c.element, 'NetWeight', 'Weight', 'GrossWeight')
        ) AS whole_mass
    FROM construction AS c
    JOIN (SELECT element, volume FROM physical_elements) AS p ON p.element = c.element
    LEFT JOIN deducted_elements AS d ON d.element = c.element
    LEFT JOIN bar_groups AS b ON b.element = c.element
    LEFT JOIN section_masses AS m ON m.element = c.element
)

SELECT
    s.element, s.guid, s.file, s.building, s.storey, s.space, s.class, s.predefined_type, s.object_type, s.name,
    s.type_name, s.type_class, s.whole, s.whole_class, s.width, s.height, s.road_kind,
    CASE WHEN z.element IS NULL THEN 1.0 ELSE z.pieces END AS pieces, s.status,
    s.whole_volume - s.deducted_volume AS volume,
    quantity_name(s.element, 'NetVolume', 'Volume', 'UndisturbedVolume', 'CompactedVolume', 'GrossVolume')
        AS volume_name,
    s.area_left * COALESCE(
        z.stated_area, quantity(s.element, 'NetSideArea', 'NetArea', 'Area', 'GrossSideArea', 'GrossArea'),
        CASE WHEN is_a(s.class, 'IfcDoor|IfcWindow') THEN s.width * s.height END
    ) AS area,
    CASE WHEN z.stated_area IS NULL
            THEN quantity_name(s.element, 'NetSideArea', 'NetArea', 'Area', 'GrossSideArea', 'GrossArea')
    END AS area_name,
    CASE WHEN z.element IS NULL THEN s.whole_length ELSE z.length END AS length,
    CASE WHEN is_a(s.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering|IfcPlate|IfcRampFlight|IfcPavement')
            THEN COALESCE(l.thickness, quantity(s.element, 'Thickness'), s.width)
        ELSE z.thickness
    END AS thickness,
    s.whole_mass * COALESCE(1 - s.deducted_volume / s.whole_volume, 1.0) AS declared_mass,
    s.deducted_volume, s.area_left
FROM sized AS s
LEFT JOIN layers AS l ON l.element = s.element
LEFT JOIN road_sizes AS z ON z.element = s.element
