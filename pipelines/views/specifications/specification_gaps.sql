-- One row: an element that a schedule shows incompletely or leaves out.
-- Key: none; documents merge the remarks that repeat.
SELECT
    element, building, 'Спецификация оборудования' AS subject,
    'Длина участка сети неизвестна и в количество не вошла.' AS message,
    'Выгрузите базовые количества (Length) или геометрию.' AS hint, 'model' AS remedies
FROM equipment_items
WHERE amount IS NULL
UNION ALL
SELECT
    i.element, i.building, 'Спецификация оборудования' AS subject,
    'Элемент без класса (IfcBuildingElementProxy) не описан как изделие и в спецификацию не вошёл.' AS message,
    'Назначьте класс IFC либо заполните ADSK_Наименование или Manufacturer.' AS hint, 'model' AS remedies
FROM specified_items AS i ANTI JOIN equipment_items AS e ON e.element = i.element
WHERE i.class = 'IfcBuildingElementProxy'
UNION ALL
SELECT
    element, building, 'Заполнение проёмов' AS subject, 'Нет марки: графа «Поз.» пуста.' AS message,
    'Заполните ADSK_Позиция, ADSK_Марка или «Марка».' AS hint, 'model' AS remedies
FROM opening_items
WHERE COALESCE(position, mark) IS NULL
UNION ALL
SELECT
    element, building, 'Заполнение проёмов' AS subject, 'Размеры неизвестны.' AS message,
    'Заполните OverallWidth и OverallHeight.' AS hint, 'model' AS remedies
FROM opening_items
WHERE width IS NULL OR height IS NULL
UNION ALL
SELECT
    element, building, 'Отделка и полы' AS subject,
    CASE WHEN area IS NULL THEN 'Площадь неизвестна и в итог не вошла.' ELSE 'Покрытие не отнесено к помещению.' END
        AS message,
    'Выгрузите покрытия внутри помещений с NetArea либо помещения и стены с геометрией.' AS hint, 'model' AS remedies
FROM room_finishes
WHERE area IS NULL OR room IS NULL
UNION ALL
SELECT
    element, building, 'Сталь' AS subject,
    CASE WHEN mass IS NULL THEN 'Масса неизвестна и в итог не вошла.' ELSE 'Класс или диаметр арматуры не задан.' END
        AS message,
    'Выгрузите массу (NetWeight), а для арматуры также SteelGrade и NominalDiameter.' AS hint, 'model' AS remedies
FROM steel_items
WHERE mass IS NULL OR is_rebar AND (grade IS NULL OR diameter_mm IS NULL)
UNION ALL
SELECT DISTINCT
    m.element, m.building, 'Сталь' AS subject,
    'Материал стержня или пластины не распознан: если это сталь, она не вошла в металлопрокат.' AS message,
    'Назначьте материал или отнесите его к группе материалов steel.' AS hint, 'model table:material_groups' AS remedies
FROM element_materials AS m
JOIN specified_items AS i ON i.element = m.element
ANTI JOIN steel_items AS s ON s.element = m.element
WHERE is_a(m.class, 'IfcBeam|IfcColumn|IfcMember|IfcPlate') AND NOT is_a(i.whole_class, 'IfcCurtainWall')
    AND COALESCE(m.material_group, 'metal') = 'metal'
UNION ALL
SELECT
    element, building, 'Состав спецификаций' AS subject,
    'Существующие и демонтируемые элементы в спецификации не входят.' AS message,
    CAST(NULL AS TEXT) AS hint,
    'model' AS remedies
FROM element_quantities
WHERE status <> 'new'
