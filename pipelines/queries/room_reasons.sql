-- One row: something that we worked out about the room, for its card.
WITH chosen AS (
    SELECT o.origin, o.presumed_name, o.evidence, e.face_area
    FROM room_origins AS o
    LEFT JOIN derived_enclosures AS e ON e.element = o.element
    WHERE o.element = parameter('element')
)

SELECT 'Границы' AS name, 'Построены по стенам: в модели этого помещения нет' AS value FROM chosen
WHERE origin = 'walls'
UNION ALL
SELECT 'Между гранями стен, м²' AS name, number_text(face_area, 2) AS value FROM chosen
WHERE origin = 'model' AND face_area IS NOT NULL
UNION ALL
SELECT 'Принято за' AS name, COALESCE(presumed_name, 'Не определено') AS value FROM chosen
WHERE evidence IS NOT NULL
UNION ALL
SELECT 'Основание' AS name, evidence AS value FROM chosen
WHERE evidence IS NOT NULL
