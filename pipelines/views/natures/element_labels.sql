-- One row: a physical element with the words that may tell what it is. `type_label` names its type, and `work_class`
-- is the class that it is worked as: a part like its wall or slab, and a generic IFC2X3 class narrowed by its type.
-- Key: element
WITH classified AS (
    SELECT element, STRING_AGG(name, ' ' ORDER BY name) AS class_name FROM classifications
    WHERE name IS NOT NULL
    GROUP BY element
),

classed AS (
    SELECT
        p.element, p.guid, p.building, p.storey, p.class, p.whole, p.whole_class, p.road_kind, p.predefined_type,
        p.type_name, w.predefined_type AS whole_subtype,
        COALESCE(fact(p.element, 'element_kind'), c.class_name) AS class_name,
        CASE
            WHEN p.class = 'IfcBuildingElementPart' THEN COALESCE(p.whole_class, 'IfcBuildingElementProxy')
            WHEN is_a(regexp_extract(p.type_class, '^(.+)Type$'), p.class)
                THEN regexp_extract(p.type_class, '^(.+)Type$')
            ELSE p.class
        END AS work_class,
        -- Exporters end a name with the element's own number.
        COALESCE(regexp_extract(p.name, '^(.*?\pL.*?)(?::\d{5,}(?::\d+)?|\s*[-#_]\s*\d+)?$'), filled(p.object_type))
            AS plain_name,
        regexp_extract(p.name, '^(.*?)(?::\d{5,}(?::\d+)?)?$') AS own_name,
        regexp_extract(w.name, '^(.*?)(?::\d{5,}(?::\d+)?)?$') AS whole_name
    FROM physical_elements AS p
    LEFT JOIN classified AS c ON c.element = p.element
    LEFT JOIN physical_elements AS w ON w.element = p.whole
),

-- Revit names an element Family:Type, which says more than the type's name alone.
named AS (
    SELECT
        *,
        CASE
            WHEN regexp_extract(plain_name, ':([^:]+)$') = type_name THEN plain_name
            ELSE COALESCE(filled(type_name), plain_name)
        END AS label
    FROM classed
)

SELECT
    element, guid, building, storey, class, work_class, whole, whole_class, road_kind, type_name, plain_name, own_name,
    whole_name, class_name,
    CASE WHEN class = 'IfcBuildingElementPart' AND whole IS NOT NULL THEN whole_subtype ELSE predefined_type END
        AS subtype,
    -- It often repeats the last part.
    CASE
        WHEN regexp_extract(label, '([^:]+):[^:]+$') = regexp_extract(label, ':([^:]+)$')
            THEN regexp_extract(label, '^(.+):[^:]+$')
        ELSE label
    END AS type_label
FROM named
