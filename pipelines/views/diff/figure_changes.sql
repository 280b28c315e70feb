-- One row: a figure of the ТЭП that differs between the versions.
-- Key: building_name, id
WITH paired AS (
    SELECT COALESCE(n.place, o.place) AS place, COALESCE(n.position, o.position) AS position, COALESCE(n.id, o.id) AS id,
        COALESCE(n.title, o.title) AS title, COALESCE(n.unit, o.unit) AS unit, COALESCE(n.status, o.status) AS status,
        CAST(o.value AS DOUBLE) AS old_value, CAST(n.value AS DOUBLE) AS new_value
    FROM old_printed_tep_fields AS o
    FULL JOIN printed_tep_fields AS n ON n.place = o.place AND n.id = o.id
)

SELECT filled(place) AS building_name, position, id, CONCAT_WS(': ', filled(place), title) AS title, unit, status,
    old_value, new_value, new_value - old_value AS difference, 100 * (new_value - old_value) / old_value AS share
FROM paired
WHERE old_value IS DISTINCT FROM new_value
