-- One row: a physical thing of a road, with its `kind` from `road_kinds`. A LandXML surface, line, point or parcel
-- is one only when a КСИ code, a user's rule or a comparison of surfaces says so: the rest is survey and drawing.
-- Key: element
WITH members AS (
    SELECT o.element, o.class, o.predefined_type, o.parent, o.class NOT LIKE 'Ifc%' AS is_landxml,
        CONCAT_WS(' ', o.name, o.type_name, o.long_name) AS wording,
        -- LandXML gives a point no Feature, so its group may hold them.
        CASE WHEN o.class = 'CgPoint' AND fact(o.element, 'ksi_code') IS NULL THEN o.parent ELSE o.element END AS holder
    FROM objects AS o
    LEFT JOIN road_files AS f ON f.file = o.file
    LEFT JOIN road_buildings AS b ON b.element = o.building
    WHERE o.class IN ('Surface', 'PlanFeature', 'CgPoint', 'Parcel', 'Pipe', 'Struct')
        OR is_a(o.class, 'IfcCourse|IfcPavement|IfcKerb|IfcEarthworksCut|IfcEarthworksFill|IfcRail|IfcTrackElement')
        OR f.file IS NOT NULL AND (o.building IS NULL OR b.element IS NOT NULL) AND is_a(o.class, 'IfcElement')
),

classified AS (
    SELECT element, MIN(code) AS code FROM classifications WHERE matches(system, '* кси *|* ksi *') GROUP BY element
),

coded AS (
    SELECT m.*, COALESCE(fact(m.holder, 'ksi_code'), c.code) AS code, fact(m.parent, 'ksi_code') AS whole_code,
        v.element IS NOT NULL AS is_compared
    FROM members AS m
    LEFT JOIN classified AS c ON c.element = m.element
    LEFT JOIN surface_volumes AS v ON v.element = m.element
),

looked_up AS (
    SELECT *,
        lookup('road_kinds', 'kind', 'class', class, 'predefined_type', predefined_type, 'code', code,
            'whole_code', whole_code, 'name', wording) AS found,
        -- The requirements give the subgrade and a base layer one code; only the layer has a material and a size.
        class = 'Surface' AND fact(element, 'material', 'road_thickness', 'road_area') IS NULL AS is_bare
    FROM coded
)

SELECT element, code, is_landxml,
    CASE
        WHEN found = 'base' AND is_bare THEN 'subgrade'
        WHEN found IS NOT NULL THEN found
        WHEN is_compared THEN 'design_surface'
        ELSE 'other'
    END AS kind,
    filled(CONCAT_WS(', ', fact(holder, 'road_mark'), 'отверстие ' || fact(element, 'road_opening'))) AS mark
FROM looked_up
WHERE NOT is_landxml OR found IS NOT NULL OR is_compared OR code IS NOT NULL AND class <> 'Parcel'
