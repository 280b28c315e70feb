-- One row: a unit as a price or a norm writes it: «100 м3» is `unit_size` 100 of the bill's `unit` м3.
-- Key: written
WITH bare AS (
    SELECT unit AS written, regexp_extract(unit, '(?i)^\s*(?:(?:руб|р|₽)\.?\s*(?:/|за)?\s*|за\s+)?(.*)$') AS measure
    FROM (SELECT unit FROM prices UNION SELECT unit FROM norms) AS units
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

SELECT written, unit_size, CASE WHEN unit_size > 0 THEN lookup('price_units', 'unit', 'name', unit_name) END AS unit
FROM sized
