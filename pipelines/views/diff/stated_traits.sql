-- One row: a row of `element_traits`, as many times as the model states it.
-- Key: none; a model may state a thing twice.
WITH own AS (
    SELECT element, class, name, type_name, storey_name, number_text(z_min, 3) AS level, outline, guid
    FROM identities WHERE thing = 'element'
),

traits AS (
    SELECT element, 'класс' AS trait, class AS value FROM own
    UNION ALL SELECT element, 'имя' AS trait, name AS value FROM own
    UNION ALL SELECT element, 'тип' AS trait, type_name AS value FROM own
    UNION ALL SELECT element, 'этаж' AS trait, storey_name AS value FROM own
    UNION ALL SELECT element, 'отметка низа' AS trait, level AS value FROM own
    UNION ALL SELECT element, 'контур на плане' AS trait, outline AS value FROM own
    UNION ALL SELECT element, 'квартира' AS trait, unit_number AS value FROM rooms
    UNION ALL SELECT element, name AS trait, number_text(value, 3) AS value FROM quantities
    UNION ALL SELECT element, 'материал' AS trait, CONCAT_WS(' ', material, number_text(thickness, 3)) AS value FROM materials
    UNION ALL SELECT element, 'классификация' AS trait, CONCAT_WS(' ', system, code) AS value FROM classifications
    UNION ALL
    SELECT a.element, CONCAT_WS('.', a.set_name, a.name) AS trait,
        COALESCE(a.text, number_text(a.number, 3), CASE WHEN a.boolean THEN 'да' WHEN NOT a.boolean THEN 'нет' END) AS value
    FROM attributes AS a
    JOIN own AS o ON o.element = a.element
    -- Some exporters repeat the GlobalId as a property.
    WHERE COALESCE(a.text <> o.guid, TRUE)
)

SELECT element, trait, value FROM traits WHERE value IS NOT NULL
