-- One row: a fire compartment, known from a zone or from the numbers on rooms and storeys.
-- Key: building, compartment
WITH storey_areas AS (
    SELECT building, compartment, COUNT(*) AS rooms, COUNT(area) AS measured_rooms, SUM(area) AS area
    FROM fire_rooms WHERE compartment IS NOT NULL
    GROUP BY building, compartment, storey_name
),

sources AS (
    SELECT building, compartment, element AS zone, quantity(element, 'NetFloorArea') AS zone_area,
        CAST(0 AS BIGINT) AS rooms, CAST(0 AS BIGINT) AS measured_rooms, CAST(NULL AS DOUBLE) AS area
    FROM fire_zones
    UNION ALL
    SELECT building, compartment, NULL AS zone, NULL AS zone_area, CAST(rooms AS BIGINT) AS rooms,
        CAST(measured_rooms AS BIGINT) AS measured_rooms, area
    FROM storey_areas
),

sums AS (
    SELECT building, compartment, MIN(zone) AS element, SUM(rooms) AS rooms, SUM(area) AS area,
        MAX(area) AS storey_area, SUM(rooms) = SUM(measured_rooms) AS is_measured,
        CASE WHEN COUNT(zone_area) > 0 THEN SUM(zone_area) END AS zone_area
    FROM sources
    GROUP BY building, compartment
)

SELECT building, compartment, element, zone_area, NULLIF(rooms, 0) AS rooms,
    CASE WHEN rooms > 0 AND is_measured THEN area END AS area,
    CASE WHEN rooms > 0 AND is_measured THEN storey_area END AS storey_area
FROM sums
