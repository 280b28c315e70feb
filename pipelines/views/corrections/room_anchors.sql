-- One row: a row of the user's that speaks of one room. `found_rooms` has the room that each `anchor` means now.
-- Key: anchor
WITH of_plans AS (
    SELECT
        'plan_corrections' AS source, row, CAST(correction AS BIGINT) AS correction, fact, value, role, guid,
        building AS building_name, storey AS storey_name, number, name, area, x, y, z
    FROM plan_corrections
    WHERE role <> 'point'
),

of_apartments AS (
    SELECT
        'apartments' AS source, row, 'listing' AS fact, filled(apartment) AS value, guid, storey, number, name,
        to_number(area) AS area
    FROM supplied_apartments
),

-- The comment of a kind that was set on a plan is the room's number and name.
of_kinds AS (
    SELECT
        'room_kinds' AS source, row, 'kind' AS fact, kind AS value, guid, CAST(NULL AS TEXT) AS storey,
        regexp_extract(comment, '^(\S+) ') AS number, regexp_extract(comment, '^\S+ (.+)$') AS name,
        CAST(NULL AS DOUBLE) AS area
    FROM room_kinds
    WHERE is_user AND guid ~ '^[0-9A-Za-z_$]{22}$' AND name IS NULL AND number IS NULL
),

of_tables AS (
    SELECT * FROM of_apartments
    UNION ALL
    SELECT * FROM of_kinds
),

all_rows AS (
    SELECT * FROM of_plans
    UNION ALL
    SELECT
        source, row, CAST(NULL AS BIGINT) AS correction, fact, value, 'room' AS role, guid,
        CAST(NULL AS TEXT) AS building_name, storey AS storey_name, number, name, area,
        CAST(NULL AS DOUBLE) AS x, CAST(NULL AS DOUBLE) AS y, CAST(NULL AS DOUBLE) AS z
    FROM of_tables
)

SELECT
    ROW_NUMBER() OVER (ORDER BY correction NULLS FIRST, source, row) AS anchor, source, row, correction, fact, value,
    role, guid, building_name, storey_name, number, name, area, x, y, z
FROM all_rows
