-- One row: a line of the bill. With a norm it takes the norm's name, and its own goes to the comment.
SELECT l.section_title AS section, l.number, l.work_code, COALESCE(n.norm_name, l.name) AS name, l.unit, l.quantity,
    l.formula, l.elements, l.guids, REPLACE(l.formula, '.', ',') AS formula_text, COALESCE(l.reference, '') AS reference,
    l.file_names, COALESCE(CAST(l.page AS TEXT), '') AS pages, l.name AS own_name, l.original, n.norm_unit, n.norm_quantity,
    CONCAT_WS('. ', CASE WHEN n.norm_name IS NOT NULL THEN l.name END, l.comment) AS comment
FROM (SELECT * FROM bill_lines WHERE bill IN (SELECT MIN(bill) FROM bills)) AS l
JOIN line_norms AS n ON n.bill = l.bill AND n.line_key = l.line_key
ORDER BY l.number
