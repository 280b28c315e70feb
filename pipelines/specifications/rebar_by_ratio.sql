-- One row: like concrete elements whose rebar is given as kg/m³ and is not modelled inside them.
WITH rated AS (
    SELECT i.guid, i.name, i.volume, fact(i.element, 'rebar_class') AS grade,
        fact_number(i.element, 'rebar_ratio') AS ratio
    FROM specified_items AS i
    ANTI JOIN steel_items AS s ON s.whole = i.element
    WHERE fact_number(i.element, 'rebar_ratio') >= 1 AND i.volume IS NOT NULL
)

SELECT name, grade, ratio, SUM(volume) AS volume, SUM(volume * ratio) AS mass,
    STRING_AGG(guid, ' ' ORDER BY guid) AS guids
FROM rated
GROUP BY name, grade, ratio
ORDER BY name, guids
