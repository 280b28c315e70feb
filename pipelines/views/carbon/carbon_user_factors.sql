-- One row: a row of the user's `carbon_factors`, with its factors per one unit. An unknown `unit` is null.
-- Key: user_row
WITH spelt AS (
    SELECT *, regexp_extract(unit, '(?i)^(?:(?:кг|kg)\s*[CС][OО][^/]*/|на |за |per )?\s*(.*)$') AS per
    FROM carbon_factors
),

-- «1,000 кг» may be one or a thousand, so only a whole multiple is read.
split AS (
    SELECT *, COALESCE(to_number(regexp_extract(per, '^([1-9]\d*(?:\s\d{3})*)')), 1.0) AS multiple,
        regexp_extract(per, '^(?:[1-9]\d*(?:\s\d{3})*)?(\D.*)$') AS word
    FROM spelt
),

sized AS (
    SELECT *, multiple * lookup('carbon_units', 'size', 'spelling', word) AS size FROM split
)

SELECT row AS user_row, line, material, fold(material) AS folded, unit AS typed_unit,
    lookup('carbon_units', 'unit', 'spelling', word) AS unit,
    gwp_a1a3 / size AS a1a3, gwp_a4 / size AS a4, gwp_a5 / size AS a5,
    gwp_c3 / size AS c3, gwp_c4 / size AS c4, gwp_d / size AS d,
    CASE WHEN density > 0 THEN density END AS density,
    CONCAT_WS(': ', CONCAT('Таблица carbon_factors, строка ', CAST(line AS TEXT)), source) AS source
FROM sized
