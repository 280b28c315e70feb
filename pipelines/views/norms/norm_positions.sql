-- One row: a line of a bill under one of its norms, with its quantity in the norm's unit, or the `lack` that keeps it
-- from one. Between м2, м3 and т a quantity is converted by each element's own thickness and density, but only for a
-- norm that the user chose: a code of the model in another unit is more likely a mistake.
-- Key: bill, line_key, turn
WITH coded AS (
    SELECT
        l.bill,
        l.building,
        l.line_key,
        l.number,
        l.section_number,
        l.section,
        l.section_title,
        l.name,
        l.unit,
        l.quantity,
        l.formula, l.guids, l.comment, l.reference, c.turn, c.work_code,
        fold(CASE WHEN c.work_code ~ '^\d' THEN 'ГЭСН' || c.work_code ELSE c.work_code END) AS code_key
    FROM bill_lines AS l
    JOIN line_codes AS c ON c.bill = l.bill AND c.line_key = l.line_key
),

normed AS (
    SELECT l.*, n.code, n.own_code, n.name AS official, n.measure, n.unit_size, n.unit AS wanted, k.norms
    FROM coded AS l
    CROSS JOIN (SELECT COUNT(*) AS norms FROM norms) AS k
    LEFT JOIN known_norms AS n ON n.code_key = l.code_key
),

-- Only a work that is measured by its element's own area, volume or mass has that element's thickness and density.
converted AS (
    SELECT
        l.bill, l.line_key, l.turn,
        i.quantity
        * CASE l.wanted WHEN 'м2' THEN i.area WHEN 'м3' THEN i.volume WHEN 'т' THEN i.mass / 1000 END
        / CASE i.formula
            WHEN 'площадь' THEN i.area WHEN 'объем' THEN i.volume WHEN 'масса / 1000' THEN i.mass / 1000
        END
            AS quantity
    FROM normed AS l
    JOIN bill_items AS i ON i.bill = l.bill AND i.line_key = l.line_key
    WHERE l.wanted <> l.unit AND i.is_chosen
),

conversions AS (
    SELECT bill, line_key, turn, CASE WHEN COUNT(quantity) = COUNT(*) THEN ROUND(SUM(quantity), 3) END AS converted
    FROM converted
    GROUP BY bill, line_key, turn
),

found AS (
    SELECT
        l.*, c.converted,
        CASE
            WHEN l.norms = 0 THEN NULL
            WHEN l.work_code IS NULL THEN 'Норма не выбрана'
            WHEN l.code IS NULL THEN CONCAT('Шифра ', l.work_code, ' нет в загруженных нормах')
            WHEN COALESCE(l.wanted <> l.unit, TRUE) AND c.converted IS NULL
                THEN CONCAT('Норма ', l.code, ' дана на «', l.measure, '», а объём — в ', l.unit)
        END AS lack
    FROM normed AS l
    LEFT JOIN conversions AS c ON c.bill = l.bill AND c.line_key = l.line_key AND c.turn = l.turn
)

SELECT
    bill, building, line_key, turn, number, section_number, section, section_title, work_code, name, unit, quantity,
    formula, guids, comment, reference, lack, converted,
    CASE WHEN converted IS NOT NULL THEN CONCAT(
                number_text(quantity, 3), ' ', unit, ' переведены в ', number_text(converted, 3), ' ', wanted, ' по ',
                CASE WHEN unit <> 'т' AND wanted <> 'т' THEN 'толщине' ELSE 'плотности' END
            )
    END AS conversion,
    CASE WHEN lack IS NULL THEN code END AS norm_code, CASE WHEN lack IS NULL THEN own_code END AS rates_code,
    CASE WHEN lack IS NULL THEN official END AS norm_name, CASE WHEN lack IS NULL THEN measure END AS norm_unit,
    CASE WHEN lack IS NULL THEN unit_size END AS unit_size,
    CASE WHEN lack IS NULL THEN ROUND(COALESCE(converted, quantity) / unit_size, 6) END AS norm_quantity
FROM found
