-- One row: an element that was merged, deducted, left out or found on another storey, for gaps and for `check`.
-- `weight` is roughly the m³ by which a total would move if we were wrong.
-- Key: none; documents merge the remarks that repeat.
WITH unmeasured_deductions AS (
    SELECT element FROM deductions
    WHERE volume IS NULL
)

SELECT
    a.element, a.building, a.cause AS rule, 'Учёт один раз' AS subject,
    CONCAT(
        a.reason,
        CASE a.cause
            WHEN 'overlap' THEN ': объём учтён один раз.' WHEN 'no_opening' THEN ': вычтено из стены.' ELSE
                ': отдельно не учитывается.'
        END
    ) AS message,
    CONCAT(
        c.advice, ' Перечень — в таблице «Объединено, вычтено и исключено» ведомости объёмов работ. ',
        'Каждое такое решение можно отменить в карточке элемента.'
    ) AS hint,
    CASE WHEN a.cause IN ('empty_opening', 'no_opening') THEN 1.0 ELSE 0.1 END
    * COALESCE(a.volume, 0.1 * a.area, 0.01) AS weight
FROM adjustments AS a JOIN adjustment_causes AS c ON c.cause = a.cause
UNION ALL
SELECT
    p.element, p.building, 'overlap_unknown' AS rule, 'Учёт один раз' AS subject,
    'Элементы могут пересекаться с соседними, но общий объём вычислить не удалось: ничего не вычтено.' AS message,
    'Исправьте незамкнутые тела или упростите их.' AS hint, 0.03 * COALESCE(p.volume, 0.1) AS weight
FROM physical_elements AS p
SEMI JOIN unmeasured_deductions AS d
    ON d.element = p.element
UNION ALL
SELECT
    m.element, m.building, 'wrong_storey' AS rule, CONCAT('Этаж «', s.name, '»') AS subject,
    CONCAT(
        'Элементы привязаны к этому этажу, а стоят ', CASE WHEN m.is_higher THEN 'выше' ELSE 'ниже' END,
        '. В объёмах по этажам и в графике они остались на нём.'
    ) AS message,
    'Привяжите элементы к их этажу.' AS hint, 0.05 * COALESCE(p.volume, 0.1) AS weight
FROM misplaced_elements AS m
JOIN storeys AS s ON s.element = m.storey
JOIN physical_elements AS p ON p.element = m.element
