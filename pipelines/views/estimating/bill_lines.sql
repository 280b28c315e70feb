-- One row: a numbered line of a bill, in the order of construction. One that would print as 0.000 is none.
-- Key: bill, line_key
WITH remarks AS (
    SELECT DISTINCT
        bill, line_key, CONCAT_WS(
            '. ',
            CASE
                WHEN element IS NULL THEN CASE WHEN rule >= 1000000 THEN 'Добавлено вручную' END
                WHEN
                    formula NOT IN ('объем', 'площадь', 'длина', '1', 'бока', 'низ', 'бока + низ', 'задано')
                    THEN 'По элементу: ' || formula
            END,
            CASE WHEN factor <> 1 THEN 'Коэффициент ' || REPLACE(CAST(factor AS TEXT), '.', ',') END,
            'Плотность типовая, ' || number_text(typical_density) || ' кг/м³',
            comment
        ) AS remark
    FROM bill_items
),

deducted AS (
    SELECT i.bill, i.line_key FROM bill_items AS i
    SEMI JOIN (
        SELECT element FROM deducted_elements
        WHERE lost > 0
    ) AS d
        ON d.element = i.element
    GROUP BY i.bill, i.line_key
),

comments AS (
    SELECT bill, line_key, STRING_AGG(remark, '. ' ORDER BY remark) AS remarks
    FROM remarks
    WHERE remark <> ''
    GROUP BY bill, line_key
),

-- The elements under one code may differ; the largest share names the line.
wordings AS (
    SELECT
        *, ROW_NUMBER() OVER (PARTITION BY bill, line_key ORDER BY smallness, rule, wording) AS place,
        COUNT(*) OVER (PARTITION BY bill, line_key) AS wordings
    FROM (
        SELECT
            bill, building, line_key, section, name, unit, details, CONCAT_WS(', ', name, details) AS wording,
            MIN(rule) AS rule, MIN(work_code) AS work_code, -ROUND(SUM(quantity), 6) AS smallness
        FROM bill_items
        GROUP BY bill, building, line_key, section, name, unit, details
    ) AS shares
),

variants AS (
    SELECT bill, line_key, STRING_AGG(variant, '; ' ORDER BY place) AS variants
    FROM (
        SELECT
            *, CASE WHEN MIN(name) OVER (PARTITION BY bill, line_key) = MAX(name) OVER (PARTITION BY bill, line_key)
                    THEN details
                ELSE name
            END AS variant
        FROM wordings
        WHERE wordings > 1 AND place <= 3
    ) AS largest
    GROUP BY bill, line_key
),

-- Such a line is named by what all its elements have in common.
phrases AS (
    SELECT bill, line_key, wordings, place, UNNEST(STRING_TO_ARRAY(details, ', ')) AS phrase
    FROM wordings
    WHERE wordings > 1 AND details IS NOT NULL
),

shared_details AS (
    SELECT bill, line_key, STRING_AGG(phrase, ', ' ORDER BY turn) AS details
    FROM (
        SELECT
            *, ROW_NUMBER() OVER (PARTITION BY bill, line_key, place) AS turn,
            COUNT(*) OVER (PARTITION BY bill, line_key, phrase) AS holders
        FROM phrases
    ) AS counted
    WHERE place = 1 AND holders = wordings
    GROUP BY bill, line_key
),

sides AS (
    SELECT bill, line_key, MIN(side) <> MAX(side) AS has_both_sides
    FROM
        (SELECT bill, line_key, COALESCE(regexp_extract(name, 'наружных|внутренних'), '') AS side FROM wordings
        ) AS sided
    GROUP BY bill, line_key
),

sources AS (
    SELECT
        bill, line_key, COUNT(DISTINCT element) AS elements, MIN(page) AS page, COALESCE(SUM(volume), 0.0) AS volume,
        STRING_AGG(DISTINCT guid, ' ' ORDER BY guid) AS guids,
        STRING_AGG(DISTINCT file_name, ', ' ORDER BY file_name) AS file_names
    FROM bill_items
    GROUP BY bill, line_key
),

originals AS (
    SELECT bill, line_key, STRING_AGG(original, '; ' ORDER BY original) AS original
    FROM (
        SELECT DISTINCT bill, line_key, original FROM bill_items
        WHERE original IS NOT NULL
    ) AS spelled
    GROUP BY bill, line_key
),

lines AS (
    SELECT
        w.bill, w.building, w.line_key, w.section, w.rule, w.work_code, w.name AS short_name, w.unit,
        CASE WHEN w.wordings = 1 THEN w.wording ELSE CONCAT_WS(
                    ', ',
                    CASE WHEN b.has_both_sides THEN regexp_replace(w.name, 'наружных |внутренних ', '') ELSE w.name END,
                    h.details
                )
        END AS name, sort_key(w.wording) AS name_key,
        COALESCE(lookup('work_sections', 'position', 'name', w.section), 1000) AS section_position,
        f.quantity, f.formula, s.elements, s.page, filled(s.guids) AS guids, s.file_names, o.original,
        CASE WHEN w.section = 'Элементы, назначение которых не определено' THEN -ROUND(s.volume, 3) ELSE 0.0 END
            AS smallness,
        filled(CONCAT_WS(
            '. ',
            'Код вида работ ' || w.work_code,
            'В составе: ' || v.variants || CASE WHEN w.wordings > 3 THEN ' и др' ELSE '' END,
            c.remarks,
            CASE WHEN d.line_key IS NOT NULL THEN 'За вычетом пересечений с другими конструкциями' END,
            CASE
                WHEN
                    t.line_key IS NOT NULL
                    THEN 'Те же изделия даны и в другой единице; расценивается одна строка из двух'
            END
        )) AS comment
    FROM wordings AS w
    JOIN bill_formulas AS f ON f.bill = w.bill AND f.line_key = w.line_key
    JOIN sources AS s ON s.bill = w.bill AND s.line_key = w.line_key
    JOIN sides AS b ON b.bill = w.bill AND b.line_key = w.line_key
    LEFT JOIN shared_details AS h ON h.bill = w.bill AND h.line_key = w.line_key
    LEFT JOIN comments AS c ON c.bill = w.bill AND c.line_key = w.line_key
    LEFT JOIN deducted AS d ON d.bill = w.bill AND d.line_key = w.line_key
    LEFT JOIN variants AS v ON v.bill = w.bill AND v.line_key = w.line_key
    LEFT JOIN originals AS o ON o.bill = w.bill AND o.line_key = w.line_key
    LEFT JOIN (SELECT DISTINCT bill, line_key FROM twin_lines) AS t ON t.bill = w.bill AND t.line_key = w.line_key
    WHERE w.place = 1 AND f.quantity <> 0
),

-- The lines of one work stand together, whichever rules gave them.
ordered AS (
    SELECT *, MIN(rule) OVER (PARTITION BY bill, section, short_name) AS first_rule FROM lines
),

numbered AS (
    SELECT
        *, DENSE_RANK() OVER (PARTITION BY bill ORDER BY section_position, section) AS section_number,
        ROW_NUMBER()
            OVER (
                PARTITION BY bill
                ORDER BY section_position, section, smallness, first_rule, short_name, name_key, line_key
            )
            AS number
    FROM ordered
)

SELECT
    bill, building, line_key, number, section_number, section, work_code, short_name, name, unit, quantity, formula,
    elements, guids, file_names, CAST(page AS BIGINT) AS page, comment, original,
    CONCAT('Раздел ', CAST(section_number AS TEXT), '. ', section) AS section_title,
    CASE WHEN elements > 0 THEN 'Модель, элементов: ' || CAST(elements AS TEXT) END AS reference
FROM numbered
