-- One row: a cell of the declaration's tables 15.2, 15.3 and 16.1, as text. A premise's `summary` stands for all its cells.
-- Key: thing, element, place
WITH listed AS (
    SELECT
        'apartment' AS thing,
        element,
        building,
        '15.2' AS item,
        CONCAT('Квартира ', number) AS subject,
        number,
        purpose,
        storey,
        entrance,
        total_area AS area,
        CAST(rooms AS TEXT) AS rooms,
        living_area,
        ceiling_height,
        CAST(NULL AS TEXT) AS parts
    FROM declared_apartments
    UNION ALL
    SELECT
        'element' AS thing,
        n.element,
        n.building,
        '15.3' AS item,
        CONCAT_WS(' ', n.purpose, n.number) AS subject,
        n.number,
        n.purpose,
        n.storey_number AS storey, n.entrance, n.area, NULL AS rooms, NULL AS living_area, n.ceiling_height, p.parts
    FROM non_residential_premises AS n
    LEFT JOIN (
        SELECT premise, STRING_AGG(part, '; ' ORDER BY part) AS parts
        FROM (
            SELECT premise, CONCAT_WS(' ', name, number_text(area, 2)) AS part FROM non_residential_parts
            WHERE kind = 'commercial'
        ) AS w
        GROUP BY premise
    ) AS p ON p.premise = n.element
    UNION ALL
    SELECT
        'element' AS thing, element, building, '16.1' AS item, CONCAT_WS(' ', name, number) AS subject, number,
        CONCAT_WS(', ', name, purpose) AS purpose,
        storey_number AS storey,
        entrance,
        area,
        NULL AS rooms,
        NULL AS living_area,
        NULL AS ceiling_height, NULL AS parts
    FROM common_rooms
),

cells (place, title) AS (
    VALUES (1, 'номер'), (2, 'назначение'), (3, 'этаж'), (4, 'подъезд'), (5, 'площадь, м²'), (6, 'количество комнат'),
    (7, 'жилая площадь, м²'), (8, 'высота потолков, м'), (9, 'части помещения, м²')
)

SELECT
    l.thing, l.element, l.item, c.place, c.title,
    CONCAT_WS(', ', CASE WHEN b.houses > 1 THEN b.name END, l.subject) AS subject,
    CONCAT_WS(', ', 'этаж ' || l.storey, number_text(l.area, 2) || ' м²') AS summary,
    CASE c.place
        WHEN 1 THEN l.number WHEN 2 THEN l.purpose WHEN 3 THEN l.storey WHEN 4 THEN l.entrance WHEN
            5
            THEN number_text(l.area, 2)
        WHEN 6 THEN l.rooms WHEN 7 THEN number_text(l.living_area, 2) WHEN
            8
            THEN number_text(l.ceiling_height, 2)
        ELSE l.parts
    END AS text
FROM listed AS l
LEFT JOIN (SELECT building, name, COUNT(*) OVER () AS houses FROM buildings) AS b ON b.building = l.building
CROSS JOIN cells AS c
