-- One row: an element that the carbon totals leave out in whole or in part, for a reason other than its factor.
-- Key: none; documents merge the remarks that repeat.
SELECT
    element, building, 'Существующие и демонтируемые элементы' AS subject, 'В расчёт не входят.' AS message,
    'Если элемент новый, исправьте его статус (Status).' AS hint, 'model' AS remedies
FROM element_quantities
WHERE status <> 'new'
UNION ALL
SELECT
    s.element, s.building, 'Выбросы в свойствах элементов' AS subject,
    CONCAT('Значение не учтено: ', COALESCE(s.fault, CASE
        WHEN s.choice > 1 THEN 'для этой стадии у элемента есть другое'
        ELSE 'у элемента нет значения для стадии производства, или его материал задан в таблице carbon_factors'
    END), '.') AS message,
    'Проверьте LifeCyclePhase, Unit и ClimateChange в наборах Pset_EnvironmentalImpact.' AS hint, 'model' AS remedies
FROM carbon_statements AS s
LEFT JOIN carbon_by_model AS own ON own.element = s.element
WHERE s.fault IS NOT NULL OR s.choice > 1 OR own.element IS NULL
UNION ALL
SELECT
    element, building, 'Арматура' AS subject, 'Бетон учтён без арматуры: в модели её нет.' AS message,
    'Укажите ReinforcementVolumeRatio в кг/м³ или задайте коэффициент выбросов железобетона.' AS hint,
    'model table:carbon_factors' AS remedies
FROM carbon_concrete
WHERE rebar_mass IS NULL
UNION ALL
SELECT
    u.element, u.building, 'Арматура' AS subject,
    CASE WHEN u.has_rebar THEN 'Ваш коэффициент принят за коэффициент железобетона: арматура по расходу не добавлена.'
        ELSE 'Ваш коэффициент принят за коэффициент бетона без арматуры: она добавлена по расходу отдельной строкой.'
    END AS message,
    'Если это не так, заполните столбец «с арматурой» таблицы коэффициентов.' AS hint,
    'table:carbon_factors' AS remedies
FROM carbon_user_concrete AS u
JOIN rebar_ratios AS r ON r.element = u.element
LEFT JOIN carbon_concrete AS c ON c.element = u.element AND c.position = u.position
WHERE u.is_assumed AND r.ratio > 0 AND (u.has_rebar OR c.rebar_mass > 0)
UNION ALL
SELECT DISTINCT
    p.element, p.building, 'Арматура' AS subject,
    'В здании есть стержни или сетки, и учтены только они: арматура по расходу к этим элементам не добавлена.'
        AS message,
    'Если в модели не вся арматура, задайте коэффициент выбросов железобетона.' AS hint,
    'table:carbon_factors' AS remedies
FROM carbon_parts AS p
JOIN rebar_ratios AS r ON r.element = p.element
SEMI JOIN (
    SELECT building FROM carbon_parts
    WHERE is_a(class, 'IfcReinforcingElement')
) AS b
    ON b.building = p.building
WHERE r.ratio > 0 AND p.material_group = 'concrete'
UNION ALL
SELECT
    v.element, o.building, 'Насыпь' AS subject,
    CONCAT('Грунт насыпи между поверхностями, ', number_text(v.fill, 0), ' м³, в расчёт и в охват не входит.')
        AS message,
    'Чтобы учесть его, выгрузите насыпь телом с материалом.' AS hint, 'model' AS remedies
FROM surface_volumes AS v
JOIN objects AS o ON o.element = v.element
WHERE v.fill > 0
