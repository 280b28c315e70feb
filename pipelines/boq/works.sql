-- One row: a line of the bill. With a norm it takes the norm's name, and its own goes to the comment.
SELECT
    l.section_title AS section, l.number, l.work_code, COALESCE(n.norm_name, l.name) AS name, l.unit, l.quantity,
    l.formula,
    l.elements,
    l.guids,
    f.formula_text,
    CONCAT_WS('; ', d.reference, l.reference, p.location) AS reference,
    d.reference AS drawings,
    p.location,
    k.key,
    CASE WHEN f.formula_text = 'задано вручную' THEN 'supplied' ELSE 'computed' END AS status,
    l.file_names,
    COALESCE(CAST(l.page AS TEXT), '') AS pages,
    l.name AS own_name,
    l.original,
    n.norm_unit,
    n.norm_quantity,
    CONCAT_WS('. ', CASE WHEN n.norm_name IS NOT NULL THEN l.name END, 'Также нормы: ' || c.codes, l.comment) AS comment
FROM (
    SELECT * FROM bill_lines
    WHERE bill IN (SELECT MIN(bill) FROM bills)
) AS l
JOIN line_norms AS n ON n.bill = l.bill AND n.line_key = l.line_key
JOIN line_formulas AS f ON f.bill = l.bill AND f.line_key = l.line_key
JOIN line_drawings AS d ON d.bill = l.bill AND d.line_key = l.line_key
JOIN line_places AS p ON p.bill = l.bill AND p.line_key = l.line_key
JOIN (
    SELECT bill, line_key, MIN(key) AS key FROM line_keys
    GROUP BY bill, line_key
) AS k
    ON k.bill = l.bill AND k.line_key = l.line_key
LEFT JOIN (
    SELECT bill, line_key, STRING_AGG(work_code, ', ' ORDER BY turn) AS codes
    FROM line_codes
    WHERE turn > 1
    GROUP BY bill, line_key
) AS c ON c.bill = l.bill AND c.line_key = l.line_key
ORDER BY l.number
