-- One row: a line of the capital-repair plan as it is printed, with its building.
-- Key: none; lifts may be alike.
WITH houses AS (
    SELECT building, CASE WHEN COUNT(*) OVER () > 1 THEN name ELSE '' END AS place FROM buildings
)

SELECT
    h.building, h.building AS element, p.system, p.system_title, CAST(p.year AS TEXT) AS year,
    CAST(p.quantity AS DOUBLE) AS quantity,
    CAST(p.cost AS DOUBLE) AS cost,
    CAST(p.overdue AS TEXT) = 'true' AS is_overdue
FROM printed_repairs_plan AS p
JOIN houses AS h ON h.place = p.place
