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

sided AS (
    SELECT
        e.*, COALESCE(p.roof, FALSE) AS is_roof, COALESCE(p.sky_area > 0.5 * p.exposed_area, FALSE) AS is_lying,
        COALESCE(p.outer, n.is_external) AS is_outside, n.is_external, n.role, r.part AS own_part
    FROM placed AS e
    LEFT JOIN derived_places AS p ON p.element = e.element
    LEFT JOIN element_natures AS n ON n.element = e.element
    LEFT JOIN roles AS r ON r.role = n.role
),

sorted AS (
    SELECT
        *,
        CASE
            WHEN role IS NULL THEN 'opening'
            WHEN own_part = 'wall'
                THEN CASE WHEN is_external THEN 'outer_wall' WHEN NOT is_external THEN 'inner_wall' ELSE 'wall' END
            WHEN
                own_part = 'roof_slab' AND (class = 'IfcRoof' OR whole_class = 'IfcRoof')
                OR own_part = 'finish' AND is_roof
                THEN 'roof'
            WHEN role IN ('cladding', 'insulation', 'covering', 'cornice') AND is_outside AND NOT is_lying THEN 'facade'
            ELSE own_part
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
