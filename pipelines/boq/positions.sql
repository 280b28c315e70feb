-- One row: a line under one of its norms, as an estimating program takes it (`place` 0), or a resource of its norm.
WITH counted AS (
    SELECT *, ROW_NUMBER() OVER (ORDER BY number, turn) AS position FROM norm_positions
    WHERE bill IN (SELECT MIN(bill) FROM bills)
),

lines AS (
    SELECT
        *, COALESCE(norm_quantity, quantity) AS amount, COALESCE(CAST(converted AS TEXT), formula) AS own_formula,
        position = MIN(position) OVER (PARTITION BY section_number) AS opens_section,
        position = MAX(position) OVER (PARTITION BY section_number) AS closes_section
    FROM counted
),

resources AS (
    SELECT r.*, l.position
    FROM position_resources AS r
    JOIN lines AS l ON l.bill = r.bill AND l.number = r.number AND l.turn = r.turn
)

SELECT
    * FROM (
    SELECT
        position AS number, CAST(0 AS BIGINT) AS place, section_number, section, opens_section, closes_section,
        -- Under a norm in another unit the program would misread the quantity, so such a code is only named.
        CASE WHEN lack IS NULL THEN COALESCE(norm_code, work_code) END AS code,
        CASE WHEN lack IS NULL THEN work_code END AS own_code,
        COALESCE(norm_name, name) AS name, COALESCE(norm_unit, unit) AS unit, amount,
        CASE WHEN
                unit_size <> 1
                THEN CONCAT('(', own_formula, ')/', regexp_extract(CAST(unit_size AS TEXT), '^(.*?)(?:\.0)?$'))
            ELSE own_formula
        END AS formula,
        reference,
        CONCAT_WS(
            '. ',
            CASE WHEN norm_name IS NOT NULL THEN name END,
            conversion,
            CASE WHEN work_code IS NOT NULL THEN lack END
        ) AS comment,
        0 AS kind
    FROM lines
    UNION ALL
    SELECT
        position AS number,
        CAST(row AS BIGINT) AS place,
        NULL AS section_number,
        NULL AS section,
        FALSE AS opens_section,
        FALSE AS closes_section,
        resource AS code,
        NULL AS own_code,
        name,
        unit,
        rate AS amount,
        NULL AS formula,
        NULL AS reference,
        NULL AS comment, kind - 1 AS kind
    FROM resources
) AS both_kinds
ORDER BY number, place
