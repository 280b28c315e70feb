-- One row: the bars of one class and diameter in the new elements of one kind, from properties named like `A400C_20`.
-- `mass` is in kg. The class is spelled in Cyrillic, whichever letters the model has.
-- Key: position, grade, diameter
WITH bars AS (
    SELECT element, number AS ratio, to_number(regexp_extract(name, '[_ -](\d+)$')) AS diameter,
        REPLACE(REPLACE(REPLACE(regexp_extract(name, '^[^_ -]+'), 'A', 'А'), 'C', 'С'), 'B', 'В') AS grade
    FROM facts_bar_ratio
    WHERE number > 0
)

SELECT k.row AS position, k.title AS name, b.grade, CAST(b.diameter AS BIGINT) AS diameter,
    ROUND(SUM(e.volume), 2) AS volume, ROUND(SUM(e.volume * b.ratio), 2) AS mass,
    STRING_AGG(e.guid, ' ' ORDER BY e.guid) AS guids
FROM bars AS b
JOIN element_quantities AS e ON e.element = b.element
JOIN road_parts AS k ON k.kind = e.road_kind
WHERE e.status = 'new' AND e.volume IS NOT NULL
GROUP BY k.row, k.title, b.grade, b.diameter
