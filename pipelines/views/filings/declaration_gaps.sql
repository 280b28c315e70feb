-- One row: an element that leaves a cell or a whole table of the declaration empty.
-- Key: none; documents merge the remarks that repeat.
WITH ceiling_heights AS (
    SELECT element, ceiling_height FROM declared_apartments
    WHERE rooms > 0
    UNION ALL
    SELECT element, ceiling_height FROM non_residential_premises
)

SELECT
    element, '15.2 Номер подъезда' AS subject, 'У квартир не указан подъезд.' AS message,
    'Заполните у квартир RUS_EntranceNumber.' AS hint, 'model' AS remedies
FROM declared_apartments
WHERE entrance IS NULL
UNION ALL
SELECT
    element, '15.2, 15.3 Высота потолков' AS subject, 'У помещений нет высоты.' AS message,
    'Выгрузите у помещений Qto_SpaceBaseQuantities.FinishCeilingHeight или Height.' AS hint, 'model' AS remedies
FROM ceiling_heights AS premises
WHERE ceiling_height IS NULL
UNION ALL
SELECT
    element, '15.3 Нежилые помещения' AS subject,
    'Коммерческие помещения вне зон показаны каждое отдельной строкой. Их площадь входит в 9.3.2, а в количество 15.1.2 они не вошли.'
        AS message,
    'Объедините части каждого нежилого помещения в зону (IfcZone с RUS_ZoneUseName = «Нежилое помещение»).' AS hint,
    'model' AS remedies
FROM non_residential_premises
WHERE is_loose
UNION ALL
SELECT
    element,
    '16.1 Помещения общего пользования' AS subject,
    'В модели здания нет помещений общего пользования.' AS message,
    'Добавьте лестничные клетки, коридоры и технические помещения или укажите их вид.' AS hint,
    'model room table:room_kinds' AS remedies
FROM buildings
WHERE building NOT IN (
        SELECT building FROM common_rooms
        WHERE building IS NOT NULL
    )
UNION ALL
SELECT
    element, '16.2 Оборудование' AS subject, 'В модели здания нет инженерного оборудования и сетей.' AS message,
    'Передайте вместе с архитектурной моделью файлы инженерных разделов.' AS hint, 'model' AS remedies
FROM buildings
WHERE building NOT IN (
        SELECT building FROM shared_equipment
        WHERE NOT is_lift AND building IS NOT NULL
    )
UNION ALL
SELECT
    element,
    '16.2 Назначение' AS subject,
    'Оборудование не входит ни в одну систему, поэтому его назначение не указано.' AS message,
    'Включите его в систему (IfcDistributionSystem) с понятным названием.' AS hint, 'model' AS remedies
FROM shared_equipment
WHERE system IS NULL
