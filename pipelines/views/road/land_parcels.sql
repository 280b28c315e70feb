-- One row: a parcel of land. `take` is `permanent` or `temporary` where the model says that the road takes it.
-- Key: element
WITH candidates AS (
    SELECT o.element, o.guid, o.class, o.name,
        COALESCE(fact(o.element, 'parcel_type'), CONCAT_WS(' ', o.object_type, o.name, o.long_name)) AS wording
    FROM objects AS o
    ANTI JOIN road_objects AS r ON r.element = o.element
    WHERE o.class IN ('Parcel', 'IfcSpatialZone', 'IfcSite')
),

typed AS (
    SELECT *,
        CASE
            WHEN matches(wording, '* постоянн* отвод*') THEN 'permanent'
            WHEN matches(wording, '* временн* отвод*') THEN 'temporary'
        END AS take
    FROM candidates
)

SELECT element, guid, name, take, ROUND(quantity(element, 'Area', 'GrossArea', 'NetFloorArea'), 2) AS area,
    quantity_status(element, 'Area', 'GrossArea', 'NetFloorArea') AS status,
    ROUND(fact_number(element, 'road_extra_land'), 2) AS extra_area
FROM typed
WHERE class = 'Parcel' OR take IS NOT NULL
