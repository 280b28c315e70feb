-- One row: a material with one factor.
SELECT material, unit_title AS unit, SUM(quantity) AS quantity, factor, SUM(gwp_a1a3) AS gwp_a1a3, origin, source,
    caveat
FROM carbon_emissions
WHERE lack IS NULL
GROUP BY material, unit_title, factor, origin, source, caveat
ORDER BY ROUND(gwp_a1a3, 2) DESC, material, unit, factor, source, caveat
