-- One row: a structural element or an opening, with the `part` of the building that it belongs to.
-- Key: element
WITH placed AS (
    SELECT element, building, class, predefined_type, name, type_name, whole, whole_class, area, volume
    FROM element_quantities
    WHERE status <> 'demolish'
    UNION ALL
    SELECT
        element, building, class, predefined_type, name, type_name,
        CAST(NULL AS UINTEGER) AS whole, CAST(NULL AS TEXT) AS whole_class,
        quantity(element, 'Area') AS area, CAST(NULL AS DOUBLE) AS volume
    FROM objects
    WHERE is_a(class, 'IfcOpeningElement')
),

-- An element's place decides, and its label speaks where there is no envelope.
sided AS (
    SELECT
        e.*, COALESCE(p.roof, FALSE) AS is_roof, COALESCE(p.sky_area > 0.5 * p.exposed_area, FALSE) AS is_lying,
        COALESCE(
            p.outer, fact_boolean(e.element, 'is_external'), fact_boolean(e.whole, 'is_external'),
            CASE WHEN matches(e.type_name, '* наружн*|* внешн*|* exterior *') THEN TRUE END
        ) AS is_external
    FROM placed AS e
    LEFT JOIN derived_places AS p ON p.element = e.element
),

sorted AS (
    SELECT
        *,
        CASE
            WHEN is_a(class, 'IfcWindow') THEN 'window'
            WHEN is_a(class, 'IfcDoor') THEN 'door'
            WHEN is_a(class, 'IfcOpeningElement') THEN 'opening'
            WHEN is_a(class, 'IfcRailing') THEN 'railing'
            WHEN is_a(class, 'IfcFooting|IfcPile') OR predefined_type = 'BASESLAB' THEN 'foundation'
            WHEN class = 'IfcRoof' OR whole_class = 'IfcRoof' OR predefined_type = 'ROOFING'
                OR is_roof AND class = 'IfcCovering' THEN 'roof'
            WHEN class = 'IfcCurtainWall' OR whole_class = 'IfcCurtainWall' THEN 'curtain_wall'
            WHEN is_a(class, 'IfcStair|IfcStairFlight|IfcRamp|IfcRampFlight') OR predefined_type = 'LANDING'
                OR is_a(whole_class, 'IfcStair|IfcRamp') THEN 'stair'
            WHEN is_a(class, 'IfcWall') OR is_a(whole_class, 'IfcWall') AND class = 'IfcBuildingElementPart'
                THEN CASE WHEN is_external THEN 'outer_wall' WHEN NOT is_external THEN 'inner_wall' ELSE 'wall' END
            WHEN is_a(class, 'IfcSlab') OR is_a(whole_class, 'IfcSlab') AND class = 'IfcBuildingElementPart'
                THEN CASE WHEN predefined_type = 'ROOF' OR is_roof THEN 'roof_slab' ELSE 'floor' END
            WHEN class = 'IfcCovering'
                THEN CASE WHEN is_external AND NOT is_lying
                            AND COALESCE(predefined_type, '') NOT IN ('FLOORING', 'CEILING', 'MOLDING', 'SKIRTINGBOARD')
                            THEN 'facade'
                        ELSE 'finish'
                    END
            WHEN is_a(class, 'IfcColumn|IfcBeam|IfcMember|IfcPlate') THEN 'frame'
        END AS part
    FROM sided
),

layers AS (
    SELECT element, material, MIN(position) AS position
    FROM element_materials
    WHERE material IS NOT NULL
    GROUP BY element, material
),

compositions AS (
    SELECT element, STRING_AGG(material, '; ' ORDER BY position) AS materials FROM layers
    GROUP BY element
)

SELECT
    s.element, s.building, s.class, s.predefined_type, s.part, p.title AS part_title, p.row AS part_order,
    -- Revit ends each name with the element's own id.
    COALESCE(filled(s.type_name), regexp_extract(s.name, '^(.+):\d+$'), filled(s.name)) AS name,
    COALESCE(t.title, CASE WHEN s.predefined_type = 'USERDEFINED' THEN 'особый' END) AS type_title,
    c.materials,
    COALESCE(fact(s.element, 'element_code'), fact(s.whole, 'element_code')) AS code,
    CASE WHEN s.part IN ('window', 'door', 'opening', 'curtain_wall') THEN s.area END AS area, s.volume
FROM sorted AS s
JOIN part_titles AS p ON p.part = s.part
LEFT JOIN type_titles AS t ON t.predefined_type = s.predefined_type
LEFT JOIN compositions AS c ON c.element = s.element
