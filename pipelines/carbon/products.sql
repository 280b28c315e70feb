-- One row: an LCAx product, which is a material with one set of factors in one class of elements.
WITH sums AS (
    SELECT class_title AS class, material, unit, factor, source, caveat, SUM(quantity) AS quantity,
        SUM(gwp_a1a3) AS gwp_a1a3, SUM(gwp_a4) AS gwp_a4, SUM(gwp_a5) AS gwp_a5, SUM(gwp_b4) AS gwp_b4,
        SUM(gwp_c3) AS gwp_c3, SUM(gwp_c4) AS gwp_c4, SUM(gwp_d) AS gwp_d
    FROM carbon_emissions
    WHERE lack IS NULL
    GROUP BY class_title, material, unit, factor, source, caveat
)

SELECT class, material, CASE WHEN unit = 't' THEN 'tones' ELSE unit END AS unit, quantity, factor, source, caveat,
    gwp_a1a3, gwp_a4, gwp_a5, gwp_b4, gwp_c3, gwp_c4, gwp_d
FROM sums
ORDER BY class, material, unit, factor, source, caveat
