-- One row: a work that a rule of `works` gives an element or one of its layers. `is_billed` is false where a rule excludes it (a factor of 0)
-- or gives no amount.
-- Key: element, layer, extra
WITH described AS (
    SELECT
        a.element, a.layer, a.extra, a.rule, a.section, a.work_code, a.unit, a.formula, a.factor, a.amount,
        filled(
            CONCAT_WS(
                '. ',
                a.comment,
                CASE WHEN w.lacks_material AND NOT a.keeps_wording THEN 'Материал в модели не указан' END
            )
        ) AS comment,
        w.name, w.broad_details, w.is_by_mark OR a.is_user OR a.section = 'Элементы, назначение которых не определено'
            AS stays_apart,
        CASE WHEN a.keeps_wording AND NOT matches(a.wanted, '* этаж *') THEN f.details ELSE w.details END AS details,
        w.original
    FROM applied_works AS a
    JOIN work_wordings AS w ON w.element = a.element AND w.layer = a.layer AND w.extra = a.extra
    LEFT JOIN former_wordings AS f ON f.element = a.element AND f.layer = a.layer AND f.extra = a.extra
),

-- Where nearly every element is a type of its own, the unique ones share a line.
variants AS (
    SELECT rule, details, elements = 1 AND COUNT(*) OVER (PARTITION BY rule, elements) > 20 AS is_rare
    FROM (
        SELECT rule, details, COUNT(*) AS elements FROM described
        WHERE NOT stays_apart
        GROUP BY rule, details
    ) AS counted
)

SELECT
    d.element, e.guid, e.file, e.building, e.storey, d.layer, p.class, d.rule, d.extra, d.section, d.work_code,
    d.name, d.unit, d.formula, d.factor, d.amount, d.comment,
    CASE WHEN v.is_rare THEN d.broad_details ELSE d.details END AS details,
    CASE WHEN NOT COALESCE(v.is_rare, FALSE) AND STRPOS(fold(COALESCE(d.details, '')), fold(d.original)) = 0
            THEN d.original
    END AS original,
    p.thickness, p.height, p.length, p.width, p.perimeter, p.area, p.volume, p.mass,
    CASE WHEN matches(d.formula, '* масса *') THEN p.typical_density END AS typical_density,
    COALESCE(d.amount > 0 AND d.factor > 0, FALSE) AS is_billed,
    COALESCE(fact(d.element, 'section', 'entrance'), fact(e.whole, 'section', 'entrance'), fact(e.storey, 'section'))
        AS building_section,
    COALESCE(fact(d.element, 'division'), fact(e.whole, 'division')) AS division
FROM described AS d
JOIN work_pieces AS p ON p.element = d.element AND p.layer = d.layer
JOIN element_quantities AS e ON e.element = d.element
LEFT JOIN variants AS v ON v.rule = d.rule AND v.details = d.details
