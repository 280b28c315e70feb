-- One row: a distance along an alignment that documents print, with its form: 1234.56 m is ПК12+34,56.
-- Key: metres
WITH used AS (
    SELECT start AS metres FROM alignments
    UNION SELECT start + length AS metres FROM alignments
    UNION SELECT start AS metres FROM alignment_stretches
    UNION SELECT finish AS metres FROM alignment_stretches
),

split AS (
    SELECT metres, FLOOR(ROUND(100 * ABS(metres)) / 10000) AS picket, ROUND(100 * ABS(metres)) % 10000 / 100 AS plus
    FROM used
    WHERE metres IS NOT NULL
)

SELECT metres,
    CONCAT('ПК', CASE WHEN metres < 0 THEN '-' ELSE '' END, CAST(CAST(picket AS BIGINT) AS TEXT),
        CASE WHEN plus < 10 THEN '+0' ELSE '+' END, number_text(plus, 2)) AS chainage
FROM split
