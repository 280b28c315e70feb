-- One row: a line of a bill with its norm and its quantity in the norm's unit, or the `lack` that keeps it from one.
-- Key: bill, line_key
WITH found AS (
    SELECT l.*, n.code, n.own_code, n.name AS official, n.measure, n.unit_size,
        CASE
            WHEN k.norms = 0 THEN NULL
            WHEN l.work_code IS NULL THEN 'Норма не выбрана'
            WHEN n.code IS NULL THEN CONCAT('Шифра ', l.work_code, ' нет в загруженных нормах')
            WHEN COALESCE(n.unit <> l.unit, TRUE) THEN CONCAT('Норма ', n.code, ' дана на «', n.measure, '», а объём — в ', l.unit)
        END AS lack
    FROM (
        SELECT *, fold(CASE WHEN work_code ~ '^\d' THEN 'ГЭСН' || work_code ELSE work_code END) AS code_key FROM bill_lines
    ) AS l
    CROSS JOIN (SELECT COUNT(*) AS norms FROM norms) AS k
    LEFT JOIN known_norms AS n ON n.code_key = l.code_key
)

SELECT bill, building, line_key, number, section_number, section, section_title, work_code, name, unit, quantity, formula,
    guids, comment, reference, lack,
    CASE WHEN lack IS NULL THEN code END AS norm_code, CASE WHEN lack IS NULL THEN own_code END AS rates_code,
    CASE WHEN lack IS NULL THEN official END AS norm_name, CASE WHEN lack IS NULL THEN measure END AS norm_unit,
    CASE WHEN lack IS NULL THEN unit_size END AS unit_size,
    CASE WHEN lack IS NULL THEN ROUND(quantity / unit_size, 6) END AS norm_quantity
FROM found
