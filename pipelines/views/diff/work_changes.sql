-- One row: a line of the bill of quantities that differs between the versions.
-- Key: building_name, work_code, name, unit
WITH both_versions AS (
    SELECT place, position, work_code, name, unit, CAST(quantity AS DOUBLE) AS was, CAST(NULL AS DOUBLE) AS now
    FROM old_printed_boq_works
    UNION ALL
    SELECT place, position, work_code, name, unit, CAST(NULL AS DOUBLE) AS was, CAST(quantity AS DOUBLE) AS now
    FROM printed_boq_works
),

lines AS (
    SELECT place, work_code, name, unit, MIN(position) AS position, SUM(was) AS was, SUM(now) AS now
    FROM both_versions
    GROUP BY place, work_code, name, unit
)

SELECT filled(place) AS building_name, position, work_code, CONCAT_WS(': ', filled(place), name) AS name, unit,
    was AS old_quantity, now AS new_quantity, COALESCE(now, 0.0) - COALESCE(was, 0.0) AS difference
FROM lines
WHERE ROUND(was, 3) IS DISTINCT FROM ROUND(now, 3)
