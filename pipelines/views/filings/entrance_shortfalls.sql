-- One row: an entrance, with how many storeys of apartments it has fewer than the tallest one.
-- Key: building, entrance
WITH lived_in AS (
    SELECT r.building, u.entrance, s.level, s.elevation
    FROM rooms AS r
    JOIN units AS u ON u.element = r.unit
    JOIN storeys AS s ON s.element = r.storey
    WHERE r.in_apartment AND s.is_counted AND u.entrance IS NOT NULL
),

levels AS (
    SELECT *, MIN(elevation) OVER (PARTITION BY building, level) AS level_elevation FROM lived_in
),

ranked AS (
    SELECT *, DENSE_RANK() OVER (PARTITION BY building ORDER BY level_elevation DESC) AS from_top FROM levels
)

SELECT building, entrance, CAST(MIN(from_top) AS INTEGER) - 1 AS shortfall FROM ranked GROUP BY building, entrance
