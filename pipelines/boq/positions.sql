-- One row: a line as an estimating program takes it (`place` 0), or a resource of its norm.
WITH lines AS (
    SELECT *, COALESCE(norm_quantity, quantity) AS amount, number = MIN(number) OVER (PARTITION BY section_number) AS opens_section,
        number = MAX(number) OVER (PARTITION BY section_number) AS closes_section
    FROM line_norms WHERE bill IN (SELECT MIN(bill) FROM bills)
)

SELECT * FROM (
    SELECT number, CAST(0 AS BIGINT) AS place, section_number, section, opens_section, closes_section,
        -- Under a norm in another unit the program would misread the quantity, so such a code is only named.
        CASE WHEN lack IS NULL THEN COALESCE(norm_code, work_code) END AS code,
        CASE WHEN lack IS NULL THEN work_code END AS own_code,
        COALESCE(norm_name, name) AS name, COALESCE(norm_unit, unit) AS unit, amount,
        CASE WHEN unit_size <> 1 THEN CONCAT('(', formula, ')/', regexp_extract(CAST(unit_size AS TEXT), '^(.*?)(?:\.0)?$'))
            ELSE formula END AS formula,
        reference, CONCAT_WS('. ', CASE WHEN norm_name IS NOT NULL THEN name END, CASE WHEN work_code IS NOT NULL THEN lack END) AS comment,
        0 AS kind
    FROM lines
    UNION ALL
    SELECT number, CAST(row AS BIGINT) AS place, NULL AS section_number, NULL AS section, FALSE AS opens_section,
        FALSE AS closes_section, resource AS code, NULL AS own_code, name, unit, rate AS amount, NULL AS formula, NULL AS reference,
        NULL AS comment, kind - 1 AS kind
    FROM line_resources WHERE bill IN (SELECT MIN(bill) FROM bills)
) AS both_kinds
ORDER BY number, place
