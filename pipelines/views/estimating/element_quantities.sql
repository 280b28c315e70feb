-- One row: a counted physical element with its status and main quantities, in m, m², m³ and kg.
-- `volume_name` and its kin say which measure was taken: a gross one serves only where no net one exists.
WITH stated AS (
    SELECT c.*, o.file,
        COALESCE(fact(c.element, 'status'), fact(c.whole, 'status')) AS stated_status,
        COALESCE(fact(c.element, 'renovation_status'), fact(c.whole, 'renovation_status')) AS renovation,
        COALESCE(fact(c.element, 'demolition_phase'), fact(c.whole, 'demolition_phase')) AS demolition_phase,
        is_a(c.class, 'IfcDoor|IfcWindow') AS is_filling,
        quantity(c.element, 'Width') AS width, quantity(c.element, 'Height') AS height
    FROM construction AS c
    JOIN objects AS o ON o.element = c.element
),

-- ArchiCAD marks everything as existing by default, so that mark counts only in a file that has new work too.
renovations AS (
    SELECT DISTINCT file, TRUE AS is_renovation FROM stated WHERE matches(renovation, 'new|нов*|neubau')
),

layers AS (
    SELECT element, SUM(thickness) AS thickness FROM material_layers WHERE thickness > 0 GROUP BY element
)

SELECT s.element, s.guid, s.file, s.building, s.storey, s.space, s.class, s.predefined_type, s.object_type, s.name,
    s.type_name, s.type_class, s.whole, s.whole_class, s.width, s.height, s.road_kind,
    CASE WHEN z.element IS NULL THEN 1.0 ELSE z.pieces END AS pieces,
    CASE
        WHEN matches(CONCAT_WS(' ', s.stated_status, s.renovation), '* demolish*|* демонт*|* снос*|* abbruch *')
            OR s.demolition_phase IS NOT NULL AND NOT matches(s.demolition_phase, 'none|нет|keine') THEN 'demolish'
        WHEN matches(s.stated_status, 'existing|существ*|bestand|abandoned|destroyed')
            OR r.is_renovation AND matches(s.renovation, 'existing|существ*|bestand') THEN 'existing'
        ELSE 'new'
    END AS status,
    quantity(s.element, 'NetVolume', 'Volume', 'UndisturbedVolume', 'CompactedVolume', 'GrossVolume') AS volume,
    quantity_name(s.element, 'NetVolume', 'Volume', 'UndisturbedVolume', 'CompactedVolume', 'GrossVolume')
        AS volume_name,
    COALESCE(
        z.stated_area, quantity(s.element, 'NetSideArea', 'NetArea', 'Area', 'GrossSideArea', 'GrossArea'),
        CASE WHEN s.is_filling THEN s.width * s.height END
    ) AS area,
    CASE WHEN z.stated_area IS NULL
        THEN quantity_name(s.element, 'NetSideArea', 'NetArea', 'Area', 'GrossSideArea', 'GrossArea')
    END AS area_name,
    CASE WHEN z.element IS NULL THEN quantity(s.element, 'Length') ELSE z.length END AS length,
    CASE WHEN is_a(s.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering|IfcPlate|IfcRampFlight|IfcPavement')
        THEN COALESCE(l.thickness, quantity(s.element, 'Thickness'), s.width)
        ELSE z.thickness
    END AS thickness,
    quantity(s.element, 'NetWeight', 'Weight', 'GrossWeight') AS declared_mass
FROM stated AS s
LEFT JOIN renovations AS r ON r.file = s.file
LEFT JOIN layers AS l ON l.element = s.element
LEFT JOIN road_sizes AS z ON z.element = s.element
