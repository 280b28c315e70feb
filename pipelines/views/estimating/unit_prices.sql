-- One row: a row of `prices` with its unit understood: «100 м3» is `unit_size` 100 of the bill's `unit` м3.
WITH bare AS (
    SELECT *, regexp_extract(unit, '(?i)^\s*(?:(?:руб|р|₽)\.?\s*(?:/|за)?\s*|за\s+)?(.*)$') AS measure FROM prices
),

split AS (
    SELECT *, regexp_extract(measure, '^(\d[\d\s]*(?:[.,]\d+)?)') AS multiple,
        CASE WHEN matches(measure, '* тыс *|* тысяч*') THEN 1000.0 ELSE 1.0 END AS thousands,
        regexp_extract(measure, '(?i)^[\d\s.,]*(?:тыс\pL*\.?)?\s*([^/]*)$') AS unit_name
    FROM bare
),

sized AS (
    SELECT *, lookup('price_units', 'size', 'name', unit_name) * thousands
        * CASE WHEN multiple IS NULL THEN 1.0 ELSE to_number(multiple) END AS unit_size
    FROM split
)

SELECT row, line, work_code, name, price, source, unit AS price_unit, unit_size, fold(name) AS name_key,
    CASE WHEN unit_size > 0 THEN lookup('price_units', 'unit', 'name', unit_name) END AS unit,
    STRPOS(name, '*') > 0 OR STRPOS(name, '|') > 0 AS is_pattern
FROM sized
