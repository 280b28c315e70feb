-- One row: a doubt about the quantities of a bill, for the documents that use them. `weight` is roughly the m³ by which
-- it could move a total: the element's size times the share of it that is in doubt.
-- Key: none; documents merge the remarks that repeat.
WITH faults AS (
    SELECT
        m.element, m.building, p.hint, CASE p.code
            WHEN 'open_mesh' THEN 'Тело элемента не замкнуто: величина не подтверждена геометрией.'
            WHEN 'failed_cut' THEN 'Проём или подрезку не удалось вычесть: величина не подтверждена геометрией.'
            WHEN 'measuring_timed_out' THEN 'Геометрия не измерена за отведённое время: величина не подтверждена.'
            WHEN 'unreadable_geometry' THEN 'Геометрия не прочитана: величина не подтверждена.'
            WHEN 'implausible_quantity' THEN 'Заявленные величины элемента не согласуются между собой.'
            WHEN
                'repeated_quantity'
                THEN 'Части одного элемента несут одинаковый объём: возможно, он учтён несколько раз.'
            WHEN 'conflicting_values' THEN 'Величина заявлена несколько раз с разными значениями.'
        END AS message
    FROM billed_measures AS m JOIN problems AS p ON p.element = m.element
    WHERE NOT m.is_vouched AND (p.code <> 'conflicting_values' OR STRPOS(p.message, m.name) > 0)
        AND NOT (p.code = 'open_mesh' AND is_a(m.class, 'IfcDoor|IfcWindow'))
),

modelled_rebar AS (
    SELECT DISTINCT COALESCE(building, 0) AS place FROM element_works
    WHERE is_billed AND is_a(class, 'IfcReinforcingElement')
),

placed_works AS (
    SELECT *, COALESCE(building, 0) AS place FROM element_works
),

doubts AS (
    SELECT
        element, building, 'Элементы вне ведомости' AS subject,
        reason || ': элементы не вошли в объёмы работ.' AS message,
        'Выгрузите элементы с геометрией и базовыми количествами или задайте своё правило подсчёта.' AS hint,
        'model table:works' AS remedies,
        1.0 AS share
    FROM elements_left_out
    WHERE is_gap
    UNION ALL
    SELECT
        element, building, name AS subject,
        CONCAT('Работа посчитана не для всех элементов: нет данных для формулы «', formula, '».') AS message,
        CASE WHEN matches(formula, '* расход арматуры *')
                THEN 'Если конструкция армирована, задайте Pset_ConcreteElementGeneral.ReinforcementVolumeRatio, кг/м³.'
            ELSE 'Выгрузите недостающие количества или задайте свою формулу.'
        END AS hint,
        CASE WHEN matches(formula, '* расход арматуры *') THEN 'model' ELSE 'model table:works' END AS remedies,
        0.2 AS share
    FROM element_works
    WHERE (extra <> '' OR layer > 0) AND factor > 0 AND (amount IS NULL OR amount < 0)
    UNION ALL
    SELECT
        w.element, w.building, 'Арматура' AS subject,
        'Арматура посчитана по расходу, но в модели есть и стержни или сетки: возможен двойной счёт.' AS message,
        'Исключите одно из двух правилом с коэффициентом 0.' AS hint, 'table:works' AS remedies, 0.2 AS share
    FROM placed_works AS w
    JOIN modelled_rebar AS r ON r.place = w.place
    WHERE w.is_billed AND matches(w.formula, '* расход арматуры *')
    UNION ALL
    SELECT
        element, building, 'Величины ' || name AS subject,
        CASE WHEN source = 'measured'
                THEN 'Заявленное значение расходится с геометрией более чем на 5 %. Принято измеренное.'
            ELSE 'Заявленное значение расходится с геометрией более чем на 5 %. Принято заявленное.'
        END AS message,
        'Оба значения — в таблице расхождений ведомости объёмов работ. Можно выбрать, какое брать.' AS hint,
        'setting:quantities' AS remedies,
        LEAST(1.0, ABS(declared / measured - 1)) * CASE WHEN source = 'measured' THEN 0.1 ELSE 1.0 END AS share
    FROM billed_measures
    WHERE is_discrepant
    UNION ALL
    SELECT
        element, building, 'Величины ' || name AS subject,
        'Величина измерена приближённо: форма тела не позволяет за неё ручаться.' AS message,
        'Проверьте по чертежам или выгрузите базовые количества.' AS hint, 'model' AS remedies, 0.05 AS share
    FROM billed_measures
    WHERE is_approximate
    UNION ALL
    SELECT
        element, building, 'Величины ' || name AS subject,
        'Нет величины нетто: принята величина брутто, без вычета проёмов.' AS message,
        'Выгрузите геометрию или количества нетто.' AS hint, 'model' AS remedies, 0.15 AS share
    FROM billed_measures
    WHERE name LIKE 'Gross%'
    UNION ALL
    SELECT DISTINCT
        element, building, 'Геометрия и количества' AS subject, message, hint, 'model' AS remedies, 0.15 AS share
    FROM faults
    WHERE message IS NOT NULL
    UNION ALL
    SELECT
        e.element, e.building, 'Масса' AS subject,
        'Одна и та же масса заявлена у элементов разных размеров. Она не принята; масса найдена по объёму и плотности.'
            AS message,
        p.hint, 'model' AS remedies, 1.0 AS share
    FROM problems AS p JOIN element_quantities AS e ON e.element = p.element
    WHERE p.code = 'weight_of_type'
    UNION ALL
    SELECT
        element, building, 'Масса' AS subject,
        'Заявленная масса больше чем в полтора раза расходится с объёмом тела и плотностью. Принята заявленная.'
            AS message,
        'Проверьте массу в модели. Если профиль полый, а начерчен сплошным, всё верно.' AS hint,
        'model' AS remedies,
        1.0 AS share
    FROM element_materials
    WHERE status = 'new' AND is_mass_declared AND is_a(class, 'IfcBeam|IfcColumn|IfcMember|IfcPlate|IfcReinforcingBar')
        AND (density_source <> 'typical' OR material_group IN ('steel', 'aluminium'))
        AND ABS(LN(mass / (volume * density))) > LN(1.5)
        AND element NOT IN (SELECT element FROM section_masses)
    UNION ALL
    SELECT element, building, subject, message, hint, remedies, share FROM contradictions
    UNION ALL
    SELECT DISTINCT
        t.element, t.building, 'Слои' AS subject,
        CONCAT(
            'Тело толще, чем его слои вместе, и модель не говорит, какой слой переменный. Избыток ',
            CASE
                WHEN t.has_falls THEN 'отнесён к засыпке, стяжке или утеплителю.' ELSE 'разделён между всеми слоями.'
            END
        ) AS message,
        'Выгрузите слои отдельными телами или с их объёмами.' AS hint, 'model' AS remedies, t.excess / e.volume AS share
    FROM thick_bodies AS t JOIN element_quantities AS e ON e.element = t.element
    WHERE e.status = 'new'
)

SELECT
    d.element, d.building, d.subject, d.message, d.hint, d.remedies,
    d.share
    * CASE
        WHEN is_a(e.class, 'IfcDoor|IfcWindow') THEN COALESCE(0.1 * e.area, 0.1) ELSE
            COALESCE(e.volume, 0.1 * e.area, 0.1)
    END AS weight
FROM doubts AS d
LEFT JOIN element_quantities AS e ON e.element = d.element
UNION ALL
SELECT
    element, building, subject, message, hint,
    CASE WHEN rule IN ('overlap', 'covered') THEN 'setting:deduct_overlaps'
        WHEN rule IN ('overlap_unknown', 'wrong_storey') THEN 'model' ELSE 'table:kept_elements'
    END AS remedies, weight
FROM counting_findings
WHERE rule <> 'copy'
