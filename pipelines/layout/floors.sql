-- One row: a counted storey, with the share of its area that is for sale. Its sections' levels are one.
WITH levels AS (
    SELECT level, MIN(number) AS storey, MIN(elevation) AS elevation FROM storeys
    WHERE is_counted
    GROUP BY level
),

stated AS (
    SELECT s.level, SUM(ROUND(g.exact_area, setting('area_decimals'))) AS area
    FROM spaces AS g
    JOIN storeys AS s ON s.element = g.storey
    WHERE g.role = 'gfa' AND g.exact_area IS NOT NULL
    GROUP BY s.level
),

measured AS (
    SELECT level, SUM(area) AS area, MAX(CAST(status = 'estimated' AS INTEGER)) = 1 AS is_estimated
    FROM envelope_floors
    WHERE is_counted
    GROUP BY level
),

sold AS (
    SELECT
        s.level, r.in_apartment, CASE WHEN r.in_apartment THEN r.reduced_area ELSE r.area END AS area,
        r.in_apartment OR r.kind IN ('commercial', 'storeroom', 'parking') AS is_sold,
        r.is_derived
        OR r.is_unconfirmed
        OR r.is_kind_inferred
        OR r.kind = 'unknown' AND NOT r.in_apartment AS is_estimated
    FROM plan_rooms AS r
    JOIN storeys AS s ON s.element = r.storey
),

sums AS (
    SELECT
        level, SUM(CAST(is_sold AND area IS NULL AS INTEGER)) = 0 AS has_areas,
        SUM(CASE WHEN in_apartment THEN area ELSE 0.0 END) AS apartments_area,
        SUM(CASE WHEN is_sold AND NOT in_apartment THEN area ELSE 0.0 END) AS other_area,
        MAX(CAST(is_estimated AS INTEGER)) = 1 AS is_estimated
    FROM sold
    GROUP BY level
),

joined AS (
    SELECT
        l.storey, l.elevation, COALESCE(g.area, m.area) AS floor_area,
        CASE WHEN s.has_areas THEN s.apartments_area END AS apartments_area,
        CASE WHEN s.has_areas THEN s.other_area END AS other_area,
        s.is_estimated OR g.area IS NULL AND m.is_estimated AS is_estimated
    FROM levels AS l
    LEFT JOIN stated AS g ON g.level = l.level
    LEFT JOIN measured AS m ON m.level = l.level
    LEFT JOIN sums AS s ON s.level = l.level
),

shared AS (
    SELECT *, ROUND(100.0 * (apartments_area + other_area) / floor_area, 1) AS share FROM joined
)

SELECT
    storey, floor_area, apartments_area, other_area, apartments_area + other_area AS saleable_area, share,
    filled(CONCAT_WS(
        '; ',
        CASE
            WHEN apartments_area > 0 AND share < figure('brief.saleable_share') THEN 'ниже задания'
            WHEN apartments_area > 0 AND share >= figure('brief.saleable_share') THEN 'по заданию'
        END,
        CASE WHEN is_estimated THEN 'оценка' END
    )) AS verdict
FROM shared
ORDER BY elevation, storey
