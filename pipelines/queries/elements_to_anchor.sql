-- One row: an element that the user's tables name by the GlobalId `given`, or one of the two that are asked for, with
-- what a correction records of it.
WITH named AS (
    SELECT given, element, way FROM found_elements
    WHERE element IS NOT NULL
),

joined AS (
    SELECT t.*, n.given, n.way FROM anchor_traits AS t
    LEFT JOIN named AS n ON n.element = t.element
)

SELECT given, way, element, guid, file_name, storey_name, class, name, type_name, namesakes, volume, x, y, z
FROM joined
WHERE given IS NOT NULL OR element = parameter('element') OR element = parameter('other')
ORDER BY element, given
