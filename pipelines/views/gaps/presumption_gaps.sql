-- One row: a room that we derived from walls or whose kind we inferred, one that is not drawn to its walls,
-- a storey where a large one is not drawn at all, or a wall of a building that has no room.
-- Key: element, code
WITH described AS (
    SELECT
        r.building, r.element, r.area, o.origin, o.is_kind_inferred, p.verdict, p.has_high_door, r.in_apartment,
        e.face_area, e.excess,
        CONCAT('Помещение ', CONCAT_WS(' ', r.number, CONCAT('«', COALESCE(r.name, 'без названия'), '»'))) AS subject
    FROM rooms AS r
    JOIN room_origins AS o ON o.element = r.element
    LEFT JOIN presumed_rooms AS p ON p.element = r.element
    LEFT JOIN derived_enclosures AS e ON e.element = r.element
),

omitted AS (
    SELECT DISTINCT building, storey FROM derived_voids
    WHERE reason = 'omitted' AND area > 20
),

open_walls AS (
    SELECT w.building, w.element FROM objects AS w
    ANTI JOIN (SELECT DISTINCT building FROM rooms) AS r ON r.building = w.building
    WHERE is_a(w.class, 'IfcWall') AND w.building IS NOT NULL
)

SELECT
    building, element, 'Помещения по стенам' AS subject,
    'В модели этих помещений нет. Они построены по сечению стен на высоте 1,15 м от пола.' AS message,
    'Сверьте с планами: помещение можно разделить, объединить с соседним или убрать. Если всё верно, подтвердите квартиры.'
        AS hint,
    'room setting:confirm_apartments' AS remedies, 'derived_rooms' AS code
FROM described
WHERE origin = 'walls' AND NOT setting('confirm_apartments')
UNION ALL
SELECT
    building, element, 'Виды помещений' AS subject,
    'Названия не говорят о назначении. Виды определены по сантехнике, мебели, окнам, дверям и размерам.' AS message,
    'Основания приведены в экспликации. Если всё верно, подтвердите квартиры; иначе укажите вид помещения.' AS hint,
    'room setting:confirm_apartments table:room_kinds' AS remedies, 'inferred_kinds' AS code
FROM described
WHERE is_kind_inferred AND NOT setting('confirm_apartments')
UNION ALL
SELECT
    building, element, 'Студии без перегородок' AS subject,
    'Прихожая не отделена от комнаты стеной и вошла в жилую площадь, которая поэтому завышена.' AS message,
    'Проведите на плане границу прихожей.' AS hint, 'room' AS remedies, 'open_studio' AS code
FROM described
WHERE verdict = 'open_studio'
UNION ALL
SELECT
    building, element, 'Балконы без ограждений' AS subject,
    'Наружная дверь верхнего этажа никуда не ведёт. Если за ней балкон или лоджия, они не вошли в площадь квартиры.'
        AS message,
    'Выгрузите плиты и ограждения балконов.' AS hint, 'model' AS remedies, 'door_to_nowhere' AS code
FROM described
WHERE origin = 'walls' AND in_apartment AND has_high_door
UNION ALL
-- Up to 3 cm is a finish that is not modelled. An area that the model states rightly needs no remark.
SELECT
    building, element, subject,
    CONCAT(
        CASE
            WHEN excess > 0 THEN 'Контур проведён по осям стен или заходит в них'
            ELSE 'Контур не доходит до стен'
        END,
        '. Учтено ', number_text(area, 2), ' м², а между гранями стен ', number_text(face_area, 2), ' м².'
    ) AS message,
    'Постройте помещение по внутренним граням стен.' AS hint, 'model' AS remedies, 'off_wall_faces' AS code
FROM described
WHERE ABS(excess) > 0.03 AND ABS(area - face_area) > 0.01 * face_area
UNION ALL
SELECT
    v.building, v.storey AS element, 'Места без помещений' AS subject,
    'На этаже есть помещения, но не во всех замкнутых стенами местах с дверью. Такие места в площади не вошли.'
        AS message,
    'Они перечислены в экспликации. Если это помещения, добавьте их в модель.' AS hint, 'model' AS remedies,
    'omitted_room' AS code
FROM omitted AS v
UNION ALL
SELECT
    building, element, 'Помещения' AS subject,
    'В модели нет помещений, и по стенам не найдено ни одного.' AS message,
    'Выгрузите помещения или добавьте файл с недостающими стенами, перегородками, дверями и перекрытиями.' AS hint,
    'model' AS remedies, 'no_rooms' AS code
FROM open_walls
