-- One row: LandXML lines of one name, or all points, that are no part of the quantities.
WITH loose AS (
    SELECT o.class, quantity(o.element, 'Length') AS length,
        CASE WHEN o.class = 'CgPoint' THEN 'Точки'
            ELSE CONCAT_WS(' ', 'Линии', regexp_extract(o.name, '^(.*?)[\s\d_#()-]*$'))
        END AS name
    FROM objects AS o
    ANTI JOIN road_objects AS r ON r.element = o.element
    WHERE o.class IN ('PlanFeature', 'CgPoint')
)

SELECT name, COUNT(*) AS count, CASE WHEN COUNT(length) > 0 THEN ROUND(SUM(length), 3) END AS length
FROM loose
GROUP BY name
ORDER BY sort_key(name), name
