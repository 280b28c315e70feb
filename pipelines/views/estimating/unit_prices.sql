-- One row: a row of `prices` with its unit understood.
-- Key: row
SELECT p.row, p.line, p.work_code, p.name, p.price, p.source, p.unit AS price_unit, m.unit_size, fold(p.name) AS name_key,
    m.unit, STRPOS(p.name, '*') > 0 OR STRPOS(p.name, '|') > 0 AS is_pattern
FROM prices AS p
LEFT JOIN measures AS m ON m.written = p.unit
