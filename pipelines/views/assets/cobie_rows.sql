-- One row: an element that is a row of a COBie sheet, with its category and its `name` there: unique in the sheet, and
-- free of the commas that separate names in a list.
-- Key: element
WITH listed AS (
    SELECT element, 'Floor' AS sheet, name FROM storeys
    UNION ALL
    SELECT s.element, 'Space' AS sheet, COALESCE(s.number, s.name) AS name
    FROM spaces AS s
    LEFT JOIN (SELECT DISTINCT space FROM asset_elements) AS a ON a.space = s.element
    WHERE s.storey IS NOT NULL AND (s.role IN ('room', 'outdoor') OR a.space IS NOT NULL)
    UNION ALL
    SELECT element, 'Component' AS sheet, name FROM asset_elements
    UNION ALL
    SELECT
        element,
        CASE WHEN is_a(class, 'IfcZone|IfcSpatialZone') THEN 'Zone' WHEN is_a(class, 'IfcSystem') THEN 'System'
            ELSE 'Facility'
        END AS sheet, name
    FROM objects
    WHERE is_a(class, 'IfcZone|IfcSpatialZone|IfcSystem|IfcBuilding')
),

categories AS (
    SELECT element, MIN(filled(CONCAT_WS(': ', code, NULLIF(name, COALESCE(code, ''))))) AS category
    FROM classifications
    GROUP BY element
),

named AS (
    SELECT
        l.element, l.sheet, o.guid, COALESCE(o.class, u.added_class) AS class,
        COALESCE(o.building, u.building) AS building, f.exporter,
        COALESCE(c.category, fact(l.element, 'element_code', 'room_code', 'zone_code')) AS category,
        REPLACE(COALESCE(filled(l.name), o.type_name, o.class), ',', ';') AS plain
    FROM listed AS l
    LEFT JOIN room_objects AS o ON o.element = l.element
    LEFT JOIN equipment_statements AS u ON u.element = l.element
    LEFT JOIN files AS f ON f.file = o.file
    LEFT JOIN categories AS c ON c.element = l.element
),

numbered AS (
    SELECT
        *, COUNT(*) OVER (PARTITION BY sheet, folded) AS namesakes,
        ROW_NUMBER() OVER (PARTITION BY sheet, folded ORDER BY guid, element) AS place
    FROM (SELECT *, LOWER(plain) AS folded FROM named) AS compared
)

SELECT
    element, building, sheet, category, exporter AS ext_system, class AS ext_object, guid AS ext_identifier,
    CASE WHEN namesakes > 1 THEN CONCAT(plain, ' [', CAST(place AS TEXT), ']') ELSE plain END AS name,
    created_by, created_on
FROM numbered CROSS JOIN cobie_author
