-- One row: a room or the walls, doors, windows or stairs, on the plan of a storey that has findings.
-- Key: storey, element, layer
WITH touched AS (
    SELECT f.element, f.number, f.title, f.is_of_apartment FROM layout_findings AS f
    WHERE NOT f.is_of_apartment
    UNION ALL
    SELECT r.element, f.number, f.title, f.is_of_apartment
    FROM layout_findings AS f
    JOIN plan_rooms AS r ON r.unit = f.unit
    WHERE f.is_of_apartment
),

-- An apartment's own findings are written in its largest room.
largest AS (
    SELECT element, ROW_NUMBER() OVER (PARTITION BY unit, storey ORDER BY area DESC NULLS LAST, guid) = 1 AS is_largest
    FROM plan_rooms
),

marked AS (
    SELECT
        t.element, MIN(CAST(t.is_of_apartment AS INTEGER)) = 0 AS is_own,
        STRING_AGG(
            CASE WHEN l.is_largest OR NOT t.is_of_apartment THEN CAST(t.number AS TEXT) END, ', ' ORDER BY t.number
        ) AS numbers,
        STRING_AGG(CONCAT('№ ', CAST(t.number AS TEXT), '. ', t.title), '; ' ORDER BY t.number) AS titles
    FROM touched AS t
    JOIN largest AS l ON l.element = t.element
    GROUP BY t.element
),

shown AS (
    SELECT DISTINCT r.storey FROM plan_rooms AS r
    SEMI JOIN marked AS m ON m.element = r.element
)

SELECT
    p.building, p.plan, p.elevation, p.storey, p.element, p.layer, p.guid, p.outline, p.look,
    CASE
        WHEN p.look <> 'area' THEN p.color WHEN m.is_own THEN 'FF9C94' WHEN NOT m.is_own THEN 'FFE2A8' ELSE 'F5F6F8'
    END AS color,
    CASE
        WHEN p.look <> 'area' THEN p.legend
        WHEN m.is_own THEN 'Отступление в помещении'
        WHEN NOT m.is_own THEN 'Отступление по площади квартиры'
    END AS legend,
    filled(CONCAT_WS('|', CASE WHEN p.look = 'area' THEN '№ ' || filled(m.numbers) END, p.label)) AS label,
    filled(CONCAT_WS('. ', p.title, CASE WHEN p.look = 'area' THEN m.titles END)) AS title
FROM plan_regions AS p
SEMI JOIN shown AS s ON s.storey = p.storey
LEFT JOIN marked AS m ON m.element = p.element
