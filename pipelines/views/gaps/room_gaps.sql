-- One row: something to fill in or check about a room or an apartment.
-- Key: none; documents merge the remarks that repeat.
WITH labelled AS (
    SELECT *, CONCAT('Помещение «', COALESCE(name, 'без названия'), '»') AS subject FROM rooms
),

claims AS (
    SELECT element, COUNT(*) AS zones FROM zone_members
    WHERE kind IN ('apartment', 'commercial')
    GROUP BY element
),

strays AS (
    SELECT
        building, element, COALESCE(building, 0) AS place, kind, sort_key(number) AS number_key,
        CONCAT_WS(' ', number, CONCAT('«', COALESCE(name, 'без названия'), '»')) AS room
    FROM rooms
    WHERE NOT in_apartment AND (is_summer OR kind IN ('living', 'kitchen', 'auxiliary'))
),

weighed AS (
    SELECT *, kind <> 'living' AS is_minor FROM strays
),

ranked AS (
    SELECT
        *, ROW_NUMBER() OVER (PARTITION BY place ORDER BY is_minor, number_key, room) AS position,
        COUNT(*) OVER (PARTITION BY place) AS total
    FROM weighed
),

named_strays AS (
    SELECT place, STRING_AGG(room, ', ' ORDER BY position) AS rooms, MAX(total) > 10 AS has_more
    FROM ranked
    WHERE position <= 10
    GROUP BY place
),

flats AS (
    SELECT
        *, CONCAT('Квартира ', COALESCE(number, 'без номера')) AS subject,
        COUNT(*) OVER (PARTITION BY building, entrance, number) AS namesakes
    FROM apartments
)

-- A user's copy of unit_gaps may be older than remedies, so they go by its codes.
SELECT
    building, element, subject, message, hint,
    CASE code
        WHEN 'inferred_units' THEN 'room setting:confirm_apartments table:apartments'
        WHEN 'missing_doors' THEN 'model'
        WHEN 'unused_apartment_row' THEN 'table:apartments'
        ELSE 'room table:apartments'
    END AS remedies,
    code
FROM unit_gaps
UNION ALL
SELECT building, element, subject, message, hint, 'room' AS remedies, code FROM correction_gaps
UNION ALL
SELECT building, element, subject, message, hint, remedies, code FROM presumption_gaps
UNION ALL
SELECT
    building, element, 'Квартиры' AS subject, 'Обмер не даёт жилой площади или числа комнат.' AS message,
    'Добавьте к обмеру экспликацию с этими столбцами: она дополнит выписку по номерам квартир.' AS hint,
    'table:premises' AS remedies,
    'undivided_flat' AS code
FROM flats
WHERE is_whole AND (rooms IS NULL OR living_area IS NULL)
UNION ALL
SELECT
    building, element, subject,
    CASE WHEN in_apartment
            THEN 'Вид не определён. Помещение вошло в площадь квартиры полностью, но не в жилую площадь.'
        ELSE 'Вид не определён. Площадь вошла только в строку «Помещения неопределённого вида».'
    END AS message,
    'Укажите вид помещения или его назначение в RUS_SpaceUseName.' AS hint, 'room table:room_kinds model' AS remedies,
    'unknown_kind' AS code
FROM labelled
WHERE kind = 'unknown' AND NOT (is_whole AND in_apartment)
UNION ALL
SELECT
    building, element, subject, 'Нет площади, и в итоги помещение не вошло.' AS message,
    'Выгрузите модель с базовыми количествами (Qto_SpaceBaseQuantities.NetFloorArea).' AS hint, 'model' AS remedies,
    'no_area' AS code
FROM labelled
WHERE area IS NULL
UNION ALL
SELECT
    building,
    element,
    subject,
    'На плане оно накрывает другие помещения этажа: их площадь может быть учтена дважды.' AS message,
    'Исправьте границы или задайте ему вид «не помещение».' AS hint, 'room table:room_kinds model' AS remedies,
    'overlaps' AS code
FROM labelled
WHERE rooms_beneath > 1
UNION ALL
SELECT
    building,
    element,
    subject,
    'Помещение неотапливаемое, но не летнее, и вошло в площадь квартиры полностью.' AS message,
    'Если это лоджия, балкон, терраса или веранда, укажите его вид.' AS hint, 'room table:room_kinds' AS remedies,
    'unheated' AS code
FROM labelled
WHERE in_apartment AND NOT is_summer AND fact_boolean(element, 'is_unheated')
UNION ALL
SELECT
    s.building, s.element, 'Помещения вне квартир' AS subject,
    CONCAT(
        'Ни разметка, ни план не относят к квартирам, и в их площади не вошли: ', n.rooms,
        CASE WHEN n.has_more THEN ' и другие.' ELSE '.' END
    ) AS message,
    'Если это части квартир, отнесите их к квартирам или разметьте квартиры в модели.' AS hint,
    'room table:apartments model' AS remedies,
    'outside_apartments' AS code
FROM strays AS s JOIN named_strays AS n ON n.place = s.place
UNION ALL
SELECT
    building, element, subject,
    CONCAT('Название расходится со свойствами. Принят вид «', kind_title, '», по свойствам.') AS message,
    'Исправьте свойство или название в модели либо укажите вид помещения.' AS hint,
    'room table:room_kinds model' AS remedies,
    'name_differs' AS code
FROM labelled
WHERE in_apartment AND name_kind <> 'unknown' AND kind <> name_kind AND NOT (kind = 'living' AND name_kind = 'kitchen')
UNION ALL
SELECT
    r.building,
    r.element,
    r.subject,
    'Помещение входит сразу в несколько квартир или нежилых помещений и учтено только в одном.' AS message,
    'Оставьте его в одной зоне.' AS hint, 'model' AS remedies,
    'in_several_units' AS code
FROM labelled AS r JOIN claims AS c ON c.element = r.element
WHERE c.zones > 1
UNION ALL
SELECT
    building,
    element,
    subject,
    'Нет ни одной жилой комнаты, поэтому число комнат и жилая площадь не определены.' AS message,
    'Проверьте названия помещений или укажите их вид.' AS hint, 'room table:room_kinds model' AS remedies,
    'no_living_room' AS code
FROM flats
WHERE rooms IS NULL AND NOT is_whole
UNION ALL
SELECT
    building, element, subject, 'Этот номер носят несколько квартир; каждая учтена отдельно.' AS message,
    'Исправьте номера. Оба уровня двухуровневой квартиры должны быть в одной зоне.' AS hint,
    'room table:apartments model' AS remedies,
    'repeated_apartment_number' AS code
FROM flats
WHERE namesakes > 1
