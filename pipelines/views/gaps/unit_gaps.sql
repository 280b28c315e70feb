-- One row: a room of an apartment or commercial unit that we inferred, or that contradicts its mark.
-- Key: none; documents merge the remarks that repeat.
WITH members AS (
    SELECT
        r.element,
        r.building,
        r.unit,
        r.kind,
        r.number,
        r.spelled_name,
        r.in_apartment,
        u.part,
        u.source,
        u.unit_number,
        CONCAT(CASE WHEN r.in_apartment THEN 'Квартира ' ELSE 'Нежилое помещение ' END, u.unit_label) AS subject,
        CONCAT_WS(' ', r.number, CONCAT('«', COALESCE(r.name, 'без названия'), '»')) AS room
    FROM rooms AS r
    JOIN room_units AS u ON u.element = r.element
),

claims AS (
    SELECT *, fact(element, 'apartment_number') AS said, TRUE AS is_property FROM members
    WHERE source = 'zone'
    UNION ALL
    SELECT *, regexp_extract(number, '^(.+)[.-]\d+$') AS said, FALSE AS is_property
    FROM members
    WHERE source = 'zone'
),

numbered AS (
    SELECT *, sort_key(said) = sort_key(unit_number) AS agrees, COALESCE(building, 0) AS place
    FROM claims
    WHERE said IS NOT NULL AND in_apartment
),

-- Numbers are a second witness only where most of them repeat the zones', or a zone's rooms differ in theirs.
witnessed AS (
    SELECT
        *, AVG(CAST(agrees AS DOUBLE)) OVER (PARTITION BY place, is_property) >= 0.5
        OR is_property
        AND MIN(said) OVER (PARTITION BY unit, is_property) <> MAX(said) OVER (PARTITION BY unit, is_property)
            AS is_witness
    FROM numbered
),

parted AS (
    SELECT unit, COALESCE(MIN(building), 0) AS place, CAST(MAX(part) > 0 AS INTEGER) AS is_broken
    FROM members
    WHERE in_apartment AND source <> 'supplied' AND part IS NOT NULL
    GROUP BY unit
),

-- Where most apartments fall apart, it is the doors that are missing, and one gap says so.
broken AS (
    SELECT
        *, SUM(is_broken) OVER (PARTITION BY place) > GREATEST(3, COUNT(*) OVER (PARTITION BY place) / 2) AS lacks_doors
    FROM parted
),

cut_off AS (
    SELECT m.*, b.lacks_doors FROM members AS m JOIN broken AS b ON b.unit = m.unit
    WHERE m.part > 0
),

doubts AS (
    SELECT m.element, m.building, m.unit, m.subject, m.room, 'several_kitchens' AS code
    FROM members AS m JOIN apartments AS a ON a.element = m.unit
    WHERE a.kitchens > 1 AND m.kind = 'kitchen' AND m.source <> 'supplied'
    UNION ALL
    SELECT element, building, unit, subject, room, 'unconnected_rooms' AS code FROM cut_off
    WHERE NOT lacks_doors
    UNION ALL
    SELECT DISTINCT element, building, unit, subject, room, 'zone_contradicts_numbers' AS code
    FROM witnessed
    WHERE is_witness AND NOT agrees
),

listed AS (
    SELECT unit, code, STRING_AGG(room, ', ' ORDER BY room) AS rooms FROM doubts
    GROUP BY unit, code
),

unconfirmed AS (
    SELECT
        building, element, CASE WHEN kind = 'apartment' THEN 'Квартиры' ELSE 'Коммерческие помещения' END AS subject,
        CONCAT('Определены программой ', method, '.') AS message
    FROM units
    WHERE method IS NOT NULL
    UNION ALL
    SELECT
        building, element, 'Подъезды' AS subject,
        'Определены программой по плану: как отдельные группы лестниц и коридоров, которые ведут к квартирам.'
            AS message
    FROM units
    WHERE is_entrance_inferred
)

SELECT
    building, element, subject, message,
    'Сверьте с планами в экспликации. Если всё верно, подтвердите квартиры; иначе исправьте их.' AS hint,
    'inferred_units' AS code
FROM unconfirmed
WHERE NOT setting('confirm_apartments')
UNION ALL
SELECT
    building, element, 'Номера квартир, помещений и подъездов' AS subject,
    'Номеров в модели нет. Обозначения «б/н» условные и в файлы обмена не попадают.' AS message,
    'Впишите номера.' AS hint,
    'provisional_numbers' AS code
FROM units
WHERE is_number_provisional OR is_entrance_provisional
UNION ALL
SELECT
    building, element, 'Двери' AS subject,
    'В большинстве квартир не все помещения связаны дверями, поэтому разметку квартир нельзя сверить с планом.'
        AS message,
    'Выгрузите внутренние двери и проёмы.' AS hint, 'missing_doors' AS code
FROM cut_off
WHERE lacks_doors
UNION ALL
SELECT
    d.building, d.element, d.subject,
    CONCAT(CASE d.code
        WHEN 'several_kitchens' THEN 'В квартире несколько кухонь, и это могут быть разные квартиры: '
        WHEN 'unconnected_rooms' THEN 'Из остальных помещений квартиры нет двери, проёма или лестницы в помещения: '
        ELSE 'Помещения учтены по зоне, но их номера указывают на другую квартиру: '
    END, l.rooms, '.') AS message,
    'Исправьте разметку в модели или состав квартиры.' AS hint,
    d.code
FROM doubts AS d
JOIN listed AS l ON l.unit = d.unit AND l.code = d.code
UNION ALL
SELECT
    CAST(NULL AS UINTEGER) AS building, CAST(NULL AS UINTEGER) AS element, 'Таблица apartments' AS subject,
    CONCAT(
        'Строка ', CAST(t.line AS TEXT), ' не применена: помещения ', t.guid, ' в модели нет, или оно уже названо выше.'
    ) AS message,
    'Удалите строку или заполните таблицу заново.' AS hint,
    'unused_apartment_row' AS code
FROM supplied_apartments AS t
ANTI JOIN supplied_rooms AS r ON r.row = t.row
