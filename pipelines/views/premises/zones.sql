-- One row: a zone, or a space made of other spaces, with what it says it is.
-- Key: element
WITH wholes AS (
    SELECT DISTINCT parent FROM objects WHERE class = 'IfcSpace'
),

described AS (
    SELECT o.element, o.guid, o.name, o.long_name, o.object_type, fact(o.element, 'zone_use') AS use_name
    FROM objects AS o
    LEFT JOIN wholes AS w ON w.parent = o.element
    WHERE o.class IN ('IfcZone', 'IfcSpatialZone', 'IfcGroup') OR o.class = 'IfcSpace' AND w.parent IS NOT NULL
)

SELECT element, guid,
    COALESCE(use_name, filled(long_name), filled(name)) AS name,
    COALESCE(
        lookup('zone_kinds', 'kind', 'name', use_name),
        lookup('zone_kinds', 'kind', 'name', object_type),
        lookup('zone_kinds', 'kind', 'name', name),
        lookup('zone_kinds', 'kind', 'name', long_name),
        'other'
    ) AS kind,
    COALESCE(
        fact(element, 'zone_number', 'apartment_number'),
        regexp_extract(name, '(?i)(?:квартира|кв|apartment|flat|wohnung|офис|магазин|помещение)[\s._№#-]+(\S+)$'),
        -- The word may be spelt with Latin look-alikes, or run into the number.
        CASE WHEN lookup('zone_kinds', 'kind', 'name', name) IN ('apartment', 'commercial')
            THEN regexp_extract(name, '^\s*\p{L}+[\s._№#-]*(\d\S*)\s*$') END,
        filled(name)
    ) AS number,
    fact(element, 'entrance') AS entrance
FROM described
