-- One row: a code of a line of a bill. The first `turn` is the line's own. The rest come from its set of works, or from
-- further rows of `norm_choices` with the same name and condition, whose `row` is then given.
-- Key: bill, line_key, turn
WITH choices AS (
    SELECT row, work_code, CONCAT_WS('|', fold(name), fold(unit), condition) AS subject FROM norm_choices
),

chosen AS (
    SELECT DISTINCT i.bill, i.line_key, c.subject
    FROM bill_items AS i
    JOIN choices_in_force AS f ON f.item = i.item
    JOIN choices AS c ON c.row = f.row
),

further AS (
    SELECT l.bill, l.line_key, c.work_code, CAST(c.row AS BIGINT) AS row, CAST(c.row AS BIGINT) AS place
    FROM chosen AS l JOIN choices AS c ON c.subject = l.subject
    UNION
    SELECT i.bill, i.line_key, s.work_code, CAST(NULL AS BIGINT) AS row, CAST(s.turn AS BIGINT) AS place
    FROM bill_items AS i
    JOIN
        set_norms AS s
        ON s.element_key = i.element_key AND s.rule = i.rule AND s.wording = i.wording AND s.unit = i.unit
    WHERE s.turn > 1
),

others AS (
    SELECT f.bill, f.line_key, f.work_code, MIN(f.row) AS row, MIN(f.place) AS place
    FROM further AS f
    JOIN bill_lines AS l ON l.bill = f.bill AND l.line_key = f.line_key
    WHERE fold(f.work_code) <> fold(l.work_code)
    GROUP BY f.bill, f.line_key, f.work_code
)

SELECT bill, line_key, CAST(1 AS BIGINT) AS turn, work_code, CAST(NULL AS BIGINT) AS row FROM bill_lines
UNION ALL
SELECT
    bill,
    line_key,
    CAST(ROW_NUMBER() OVER (PARTITION BY bill, line_key ORDER BY place, work_code) AS BIGINT) + 1 AS turn,
    work_code, row
FROM others
