-- One row: a physical element that is in no line of the bill, with the reason. `is_gap` marks those that should be.
-- Key: element
WITH outcomes AS (
    SELECT
        element, SUM(CAST(is_billed AS INT)) AS billed, MAX(factor) AS factor,
        MIN(CASE WHEN factor > 0 THEN formula END) AS formula, MIN(name) AS work
    FROM element_works
    WHERE extra = '' OR is_billed
    GROUP BY element
),

adjusted AS (
    SELECT element, MIN(reason) AS reason FROM adjustments
    WHERE cause NOT IN ('overlap', 'no_opening')
    GROUP BY element
),

explained AS (
    SELECT
        o.element, o.guid, o.building, o.class, COALESCE(p.type_label, o.type_name) AS type_label, e.status,
        e.volume, e.area,
        COALESCE(e.status = 'new' AND COALESCE(w.factor, 1.0) <> 0, FALSE) AS is_gap,
        CASE
            WHEN b.element IS NOT NULL THEN 'Расчётное тело здания, не конструкция'
            WHEN a.reason IS NOT NULL THEN a.reason
            WHEN s.element IS NOT NULL AND e.element IS NULL THEN 'Сборка учтена своими частями'
            WHEN e.element IS NULL THEN 'Часть учтена в составе сборки'
            WHEN e.status = 'existing' THEN 'Существующие элементы'
            WHEN e.status = 'demolish' THEN 'Демонтируемые элементы'
            WHEN w.element IS NULL THEN 'Нет правила в таблице works'
            WHEN w.factor = 0 THEN CONCAT('Исключено правилом «', w.work, '»')
            ELSE CONCAT('Нет положительной величины «', w.formula, '»')
        END AS reason
    FROM objects AS o
    LEFT JOIN element_quantities AS e ON e.element = o.element
    LEFT JOIN (
        SELECT element, type_label FROM work_pieces
        WHERE layer = 0
    ) AS p
        ON p.element = o.element
    LEFT JOIN outcomes AS w ON w.element = o.element
    LEFT JOIN adjusted AS a ON a.element = o.element
    LEFT JOIN split_assemblies AS s ON s.element = o.element
    LEFT JOIN bodies AS b ON b.element = o.element
    WHERE COALESCE(w.billed, 0) = 0 AND (is_a(o.class, 'IfcElement') OR e.element IS NOT NULL)
        AND NOT is_a(o.class, 'IfcOpeningElement|IfcVoidingFeature|IfcVirtualElement')
)

SELECT element, guid, building, class, type_label, status, volume, area, is_gap, reason FROM explained
