-- One row: a building that gets documents of its own. The engine reads `building` and `name`.
-- Exporters leave empty buildings behind; those count only when there is no other.
-- Key: element
WITH contents AS (
    SELECT building, COUNT(*) AS elements
    FROM objects
    WHERE building IS NOT NULL AND NOT is_a(class, 'IfcBuilding|IfcBuildingStorey')
    GROUP BY building
),

-- Each file may give the building a GlobalId of its own, and their order must not choose among them.
guids AS (
    SELECT COALESCE(same_as, element) AS element, MIN(guid) AS guid FROM elements
    WHERE class = 'IfcBuilding'
    GROUP BY COALESCE(same_as, element)
),

candidates AS (
    SELECT
        o.element, o.building, o.site, COALESCE(g.guid, o.guid) AS guid,
        COALESCE(filled(o.name), filled(o.long_name), fact(o.element, 'building_name'), 'Здание') AS name,
        COALESCE(fact(o.element, 'building_name'), filled(o.long_name), filled(o.name)) AS title,
        COALESCE(c.elements, 0) AS elements
    FROM objects AS o
    LEFT JOIN contents AS c ON c.building = o.element
    LEFT JOIN guids AS g ON g.element = o.element
    ANTI JOIN road_buildings AS r ON r.element = o.element
    WHERE o.element = o.building
),

ranked AS (
    SELECT *, MAX(elements) OVER () AS most_elements FROM candidates
)

SELECT element, building, site, guid, name, title, COUNT(*) OVER (PARTITION BY site) - 1 AS neighbours
FROM ranked
WHERE elements > 0 OR most_elements = 0
ORDER BY sort_key(name), element
