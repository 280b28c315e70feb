-- One row: what keeps premises or lifts out of both ГИС ЖКХ files, whose rows are keyed by numbers, and where
-- it is supplied.
-- Key: building, message
WITH marked_premises AS (
    SELECT *, category = 'apartment' AS is_apartment FROM gis_premises
),

counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY building, is_apartment, number) AS namesakes
    FROM marked_premises AS p
),

faults AS (
    SELECT building, 'номера помещений' AS what, 'room model' AS remedies FROM counted
    WHERE number IS NULL
    UNION ALL
    SELECT building, 'неповторяющиеся в доме номера квартир' AS what, 'room model' AS remedies FROM counted
    WHERE number IS NOT NULL AND namesakes > 1 AND is_apartment
    UNION ALL
    SELECT building, 'неповторяющиеся в доме номера нежилых и общих помещений' AS what, 'model' AS remedies FROM counted
    WHERE number IS NOT NULL AND namesakes > 1 AND NOT is_apartment
    UNION ALL
    -- A survey seldom has them, and in a workbook they can be typed in.
    SELECT building, 'подъезды квартир' AS what, 'room model' AS remedies FROM counted
    WHERE is_apartment AND entrance IS NULL AND fact(element, 'survey_part') IS NULL
    UNION ALL
    SELECT
        building,
        'настоящие номера квартир, помещений и подъездов вместо «б/н» (таблица apartments)' AS what,
        'room table:apartments' AS remedies
    FROM units
    WHERE is_number_provisional OR is_entrance_provisional
    UNION ALL
    SELECT
        building,
        'подтверждение квартир и подъездов, которые определила программа (настройка confirm_apartments)' AS what,
        'room setting:confirm_apartments' AS remedies
    FROM units
    WHERE (method IS NOT NULL OR is_entrance_inferred) AND NOT setting('confirm_apartments')
    UNION ALL
    -- They may not have been built.
    SELECT c.building, 'обмер квартир, которые есть только в модели' AS what, 'table:premises' AS remedies
    FROM area_comparison AS c
    SEMI JOIN actual_areas AS a ON a.building = c.building AND a.category = c.category
    WHERE c.category = 'apartment' AND c.surveyed_area IS NULL AND c.element IS NOT NULL
    UNION ALL
    SELECT
        building, 'подтверждение новых номеров из обмера (настройка confirm_survey_numbers)' AS what,
        'setting:confirm_survey_numbers' AS remedies
    FROM area_comparison
    WHERE is_unconfirmed
    UNION ALL
    -- An apartment's area would pass as whole without such a room.
    SELECT building, 'площади помещений' AS what, 'model' AS remedies FROM rooms
    WHERE area IS NULL AND kind <> 'parking'
    UNION ALL
    SELECT
        l.building, 'подъезды лифтов, те же, что у квартир (таблица equipment)' AS what, 'table:equipment' AS remedies
    FROM lift_details AS l
    LEFT JOIN entrances AS e ON e.building = l.building AND e.entrance = l.entrance
    WHERE e.transport_guid IS NULL
    UNION ALL
    SELECT building, 'заводские номера лифтов (таблица equipment)' AS what, 'table:equipment' AS remedies
    FROM lift_details
    WHERE serial_number IS NULL
    UNION ALL
    SELECT building, 'типы лифтов (таблица equipment)' AS what, 'table:equipment' AS remedies FROM lift_details
    WHERE kind IS NULL
),

uncounted_rooms AS (
    SELECT element FROM rooms_left_out
    WHERE concerns <> 'living'
),

-- A file that lists only some premises would be taken for the whole house.
left_out AS (
    SELECT
        r.building,
        'вид помещений и их квартиры («Планы» на странице или таблица room_kinds)' AS what,
        'room' AS remedies,
        COALESCE(r.number, fact(r.element, 'cadastral_number'), r.name, 'без номера') AS label
    FROM rooms AS r
    SEMI JOIN uncounted_rooms AS o
        ON o.element = r.element
    UNION ALL
    SELECT
        building,
        'те же номера помещений в модели, что и в обмере' AS what, 'table:premises' AS remedies,
        COALESCE(number, cadastral_number, 'без номера') AS label
    FROM area_comparison
    WHERE element IS NULL AND category <> 'parking'
),

keyed AS (
    SELECT building, what, remedies, label, sort_key(label) AS label_key FROM left_out
),

lists AS (
    SELECT building, what, remedies, COUNT(*) AS cases, STRING_AGG(label, '; ' ORDER BY label_key) AS labels
    FROM keyed
    GROUP BY building, what, remedies
),

totals AS (
    SELECT building, what, remedies, COUNT(*) AS cases FROM faults
    GROUP BY building, what, remedies
)

SELECT building, CONCAT(what, ', элементов: ', CAST(cases AS TEXT)) AS message, remedies
FROM totals
UNION ALL
SELECT
    building,
    CONCAT(what, '; без этого в файл не попадут помещения (', CAST(cases AS TEXT), '): ', labels) AS message,
    remedies
FROM lists
