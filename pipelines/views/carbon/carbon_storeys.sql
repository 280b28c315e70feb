-- One row: a storey's emissions by life-cycle module. Elements on no storey make a row of their own.
-- Key: none; two storeys may have one name and elevation.
WITH sums AS (
    SELECT building, storey,
        SUM(gwp_a1a3) AS gwp_a1a3, SUM(gwp_a4) AS gwp_a4, SUM(gwp_a5) AS gwp_a5, SUM(gwp_b4) AS gwp_b4,
        SUM(gwp_c3) AS gwp_c3, SUM(gwp_c4) AS gwp_c4, SUM(gwp_d) AS gwp_d, SUM(gwp_total) AS gwp_total
    FROM carbon_emissions
    WHERE lack IS NULL
    GROUP BY building, storey
)

SELECT e.building, s.elevation,
    CASE WHEN e.storey IS NULL THEN 'Вне этажей' ELSE COALESCE(s.name, s.guid) END AS storey,
    gwp_a1a3, gwp_a4, gwp_a5, gwp_b4, gwp_c3, gwp_c4, gwp_d, gwp_total
FROM sums AS e
LEFT JOIN objects AS s ON s.element = e.storey
