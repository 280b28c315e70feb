-- One row: a part of a new element with its emissions by module, in kg CO₂-eq to 0.01; null where there are no data.
-- A replacement (B4) repeats every known module but D.
-- Key: none; carbon_items has the `position` that tells an element's parts apart.
WITH exact AS (
    SELECT i.element, i.guid, i.building, i.storey, i.class_title, i.position, i.material, i.origin, i.unit,
        i.unit_title, i.quantity, i.a1a3 AS factor, i.source, i.caveat, i.volume, i.bulk, i.lack,
        i.quantity * i.a1a3 AS a1a3, i.quantity * i.a4 AS a4, i.quantity * i.a5 AS a5,
        i.quantity * i.c3 AS c3, i.quantity * i.c4 AS c4, i.quantity * i.d AS d,
        r.replacements * i.quantity
            * (i.a1a3 + COALESCE(i.a4, 0) + COALESCE(i.a5, 0) + COALESCE(i.c3, 0) + COALESCE(i.c4, 0)) AS b4
    FROM carbon_items AS i
    LEFT JOIN replacements AS r ON r.element = i.element
),

running AS (
    SELECT *,
        SUM(a1a3) OVER line AS a1a3_so_far,
        SUM(a4) OVER line AS a4_so_far,
        SUM(a5) OVER line AS a5_so_far,
        SUM(b4) OVER line AS b4_so_far,
        SUM(c3) OVER line AS c3_so_far,
        SUM(c4) OVER line AS c4_so_far,
        SUM(d) OVER line AS d_so_far
    FROM exact
    WINDOW line AS (PARTITION BY building, material, source ORDER BY guid, element, position ROWS UNBOUNDED PRECEDING)
),

-- Each part takes the step of its line's rounded running sum. So any grouping adds up, and rounding does not pile up.
rounded AS (
    SELECT element, guid, building, storey, class_title, material, origin, unit, unit_title, quantity, factor, source,
        caveat, volume, bulk, lack,
        ROUND(a1a3_so_far, 2) - ROUND(a1a3_so_far - a1a3, 2) AS gwp_a1a3,
        ROUND(a4_so_far, 2) - ROUND(a4_so_far - a4, 2) AS gwp_a4,
        ROUND(a5_so_far, 2) - ROUND(a5_so_far - a5, 2) AS gwp_a5,
        ROUND(b4_so_far, 2) - ROUND(b4_so_far - b4, 2) AS gwp_b4,
        ROUND(c3_so_far, 2) - ROUND(c3_so_far - c3, 2) AS gwp_c3,
        ROUND(c4_so_far, 2) - ROUND(c4_so_far - c4, 2) AS gwp_c4,
        ROUND(d_so_far, 2) - ROUND(d_so_far - d, 2) AS gwp_d
    FROM running
)

SELECT element, guid, building, storey, class_title, material, origin, unit, unit_title, quantity, factor, source,
    caveat, volume, bulk, lack, gwp_a1a3, gwp_a4, gwp_a5, gwp_b4, gwp_c3, gwp_c4, gwp_d,
    gwp_a1a3 + COALESCE(gwp_a4, 0) + COALESCE(gwp_a5, 0) + COALESCE(gwp_b4, 0) + COALESCE(gwp_c3, 0)
        + COALESCE(gwp_c4, 0) AS gwp_total,
    CASE WHEN origin = 'built_in' OR caveat IS NOT NULL THEN 'estimated' ELSE 'computed' END AS status,
    CASE
        WHEN lack IS NOT NULL THEN CONCAT('элементы или их слои ', lack)
        WHEN origin = 'built_in' AND factor < 0
            THEN 'Итог снижен древесиной: её встроенный коэффициент отрицателен, а углерод возвращается в модуле C3.'
        WHEN origin = 'built_in' THEN 'Использованы встроенные коэффициенты: европейские и устаревшие.'
        WHEN caveat IS NOT NULL THEN 'Есть допущения: они названы в таблице материалов.'
    END AS note
FROM rounded
