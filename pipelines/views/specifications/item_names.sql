-- One row: an element or building under the name that it shares with identical ones. Revit's «Family:Type:123» loses
-- the instance number, and a part that only repeats the one before it.
-- Key: element
WITH named AS (
    SELECT element, class, fact(element, 'item_name') AS stated,
        COALESCE(
            regexp_extract(name, '^(.+:.+):\d{4,}$'), filled(type_name), filled(object_type), filled(name), class
        ) AS name
    FROM objects
    WHERE class = 'IfcBuilding' OR is_a(class, 'IfcElement')
),

parts AS (
    SELECT element, stated, SPLIT_PART(name, ':', 1) AS family, regexp_extract(name, '^[^:]*:([^:]+)') AS type,
        regexp_extract(name, '^[^:]*:[^:]+:(.+)') AS rest
    FROM named
)

SELECT element, COALESCE(stated, CONCAT_WS(': ', family, NULLIF(type, family), NULLIF(rest, type))) AS name
FROM parts
