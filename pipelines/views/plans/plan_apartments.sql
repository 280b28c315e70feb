-- One row: the sheet of an apartment's rooms on one storey, with the words that it carries.
-- Key: unit, storey
WITH drawn AS (
    SELECT DISTINCT r.unit, r.storey, s.elevation
    FROM plan_rooms AS r
    JOIN plan_storeys AS s ON s.element = r.storey
    WHERE r.in_apartment AND r.outline IS NOT NULL
),

levels AS (
    SELECT
        unit, storey, ROW_NUMBER() OVER (PARTITION BY unit ORDER BY elevation, storey) AS level,
        COUNT(*) OVER (PARTITION BY unit) AS levels
    FROM drawn
),

caveats AS (
    SELECT
        unit,
        MAX(CAST(is_derived AS INTEGER)) = 1 AS has_derived,
        MAX(CAST(is_kind_inferred AS INTEGER)) = 1 AS has_inferred,
        MAX(CAST(kind = 'unknown' AS INTEGER)) = 1 AS has_unknown,
        MAX(CAST(is_unconfirmed AS INTEGER)) = 1 AS is_unconfirmed,
        MAX(CAST(outline IS NULL AS INTEGER)) = 1 AS has_undrawn, COUNT(factor) > 0 AS has_summer
    FROM plan_rooms
    WHERE in_apartment
    GROUP BY unit
)

SELECT
    l.unit, l.storey, a.building, a.unit_id, u.label, a.entrance, l.level, s.plan,
    CONCAT(
        'Квартира ', CASE WHEN to_number(u.label) IS NOT NULL THEN '№ ' ELSE '' END, COALESCE(u.label, 'без номера'),
        CASE
            WHEN l.levels > 1 THEN CONCAT(', уровень ', CAST(l.level AS TEXT), ' из ', CAST(l.levels AS TEXT)) ELSE ''
        END
    ) AS title,
    CONCAT_WS(
        '|',
        CONCAT_WS(
            ', ',
            s.place,
            'подъезд '
            || REPLACE(a.entrance, '|', '/')
            || CASE WHEN u.is_entrance_provisional THEN ' (условно)' ELSE '' END,
            CASE WHEN a.studio THEN 'студия' ELSE 'жилых комнат: ' || CAST(a.rooms AS TEXT) END
        ),
        CONCAT(
            'Жилая площадь: ', COALESCE(number_text(a.living_area, setting('area_decimals')) || ' м²', 'нет данных'),
            CASE WHEN c.has_summer THEN '. Площадь без летних помещений: ' ELSE '. Площадь квартиры: ' END,
            COALESCE(number_text(a.area, setting('area_decimals')) || ' м²', 'нет данных')
        ),
        CASE WHEN c.has_summer THEN CONCAT(
                    'Общая приведённая площадь (летние помещения с коэффициентами): ',
                    COALESCE(number_text(a.total_area, setting('area_decimals')) || ' м²', 'нет данных')
                )
        END
    ) AS heading,
    filled(CONCAT_WS(
        '|',
        CASE WHEN c.has_derived THEN '* Помещения нет в модели: его границы и площадь найдены по стенам.' END,
        CASE WHEN c.has_inferred THEN '** Вид помещения оценён программой и не подтверждён.' END,
        CASE WHEN c.has_unknown THEN 'Вид части помещений не определён; в жилую площадь они не вошли.' END,
        CASE WHEN c.is_unconfirmed THEN 'Состав квартиры определён программой и не подтверждён.' END,
        CASE WHEN u.is_number_provisional THEN 'Номер квартиры присвоен программой.' END,
        CASE WHEN c.has_undrawn THEN 'У части помещений нет геометрии: они есть в таблице, но не на плане.' END,
        CASE WHEN NOT s.has_walls THEN 'В модели нет стен этого этажа: показаны только помещения.' END
    )) AS note
FROM levels AS l
JOIN apartments AS a ON a.element = l.unit
JOIN units AS u ON u.element = l.unit
JOIN caveats AS c ON c.unit = l.unit
JOIN plan_storeys AS s ON s.element = l.storey
