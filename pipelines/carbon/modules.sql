-- One row: a material, by life-cycle module.
SELECT material,
    SUM(gwp_a1a3) AS gwp_a1a3, SUM(gwp_a4) AS gwp_a4, SUM(gwp_a5) AS gwp_a5, SUM(gwp_b4) AS gwp_b4,
    SUM(gwp_c3) AS gwp_c3, SUM(gwp_c4) AS gwp_c4, SUM(gwp_d) AS gwp_d, SUM(gwp_total) AS gwp_total
FROM carbon_emissions
WHERE lack IS NULL
GROUP BY material
ORDER BY ROUND(gwp_a1a3, 2) DESC, material
