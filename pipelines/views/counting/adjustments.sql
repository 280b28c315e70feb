-- One row: something that was merged, deducted or left out so that all counts once, and the `other` element that
-- stands for it. `volume` and `area` are what is not counted.
-- Key: element, cause, other
WITH copies AS (
    SELECT
        e.element, e.same_as AS other, 'copy' AS cause, q.value AS volume,
        CASE WHEN e.class = 'IfcSpace' THEN quantity(e.same_as, 'NetFloorArea') END AS area
    FROM elements AS e
    LEFT JOIN (
        SELECT element, value FROM quantities
        WHERE name = 'NetVolume'
    ) AS q
        ON q.element = e.element
    WHERE e.same_as IS NOT NULL
        AND e.class NOT IN (
            'IfcProject', 'IfcSite', 'IfcBuilding', 'IfcBuildingStorey', 'IfcZone', 'IfcGroup', 'Project'
        )
        AND NOT is_a(e.class, 'IfcOpeningElement|IfcSystem|IfcPort')
),

listed AS (
    SELECT element, other, cause, CASE WHEN area IS NULL THEN volume END AS volume, area FROM copies
    UNION ALL
    SELECT r.element, r.other, r.cause, p.volume, CAST(NULL AS DOUBLE) AS area
    FROM represented_elements AS r JOIN physical_elements AS p ON p.element = r.element
    WHERE r.cause NOT IN ('assembly', 'part')
    UNION ALL
    SELECT
        d.element,
        d.taker AS other,
        CASE
            WHEN is_a(t.class, 'IfcDoor|IfcWindow') THEN 'no_opening' WHEN e.is_covered THEN 'covered' ELSE 'overlap'
        END AS cause,
        d.volume * e.lost / e.shared AS volume, CAST(NULL AS DOUBLE) AS area
    FROM deductions AS d JOIN deducted_elements AS e ON e.element = d.element
    JOIN elements AS t ON t.element = d.taker
    WHERE d.volume * e.lost > 0
),

described AS (
    SELECT
        l.*, e.guid, e.class, e.name, e.building, COALESCE(e.same_as, e.element) AS counted,
        is_a(e.class, 'IfcDoor|IfcWindow') AS is_filling,
        o.guid AS other_guid,
        o.class AS other_class,
        o.name AS other_name,
        f.name AS file_name, g.name AS other_file_name
    FROM listed AS l
    JOIN elements AS e ON e.element = l.element
    JOIN files AS f ON f.file = e.file
    LEFT JOIN elements AS o ON o.element = l.other
    LEFT JOIN files AS g ON g.file = o.file
)

SELECT
    d.element, d.guid, d.class, d.name, d.building, d.file_name, d.cause, c.title AS reason, c.row AS cause_order,
    d.other, d.other_guid, d.other_class, d.other_name, d.other_file_name,
    CASE WHEN NOT d.is_filling THEN d.volume END AS volume,
    CASE WHEN d.is_filling
            THEN COALESCE(quantity(d.counted, 'Area'), quantity(d.counted, 'Width') * quantity(d.counted, 'Height'))
        ELSE d.area
    END AS area
FROM described AS d
JOIN adjustment_causes AS c ON c.cause = d.cause
