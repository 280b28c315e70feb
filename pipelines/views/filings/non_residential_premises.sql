-- One row: a commercial unit, a storeroom or a parking space. A commercial room in no unit is a premise
-- of its own, and `is_loose`. The ceiling height is that of the largest part.
-- Key: element
WITH sized AS (
    SELECT *, -COALESCE(area, 0.0) AS size_order FROM non_residential_parts
),

parts AS (
    SELECT
        *,
        SUM(area) OVER (PARTITION BY premise) AS whole_area,
        SUM(CAST(area IS NULL AS INTEGER)) OVER (PARTITION BY premise) AS parts_without_area,
        ROW_NUMBER() OVER (PARTITION BY premise ORDER BY size_order, guid) AS place
    FROM sized
)

SELECT
    p.premise AS element, COALESCE(u.guid, p.guid) AS guid, p.building, p.kind,
    COALESCE(u.number, p.number) AS number, COALESCE(u.name, p.name) AS name,
    CASE p.kind
        WHEN 'commercial' THEN 'Нежилое помещение для коммерческого использования'
        WHEN 'storeroom' THEN 'Кладовая'
        ELSE 'Машино-место'
    END AS purpose,
    COALESCE(u.storey_number, p.storey_number) AS storey_number, COALESCE(u.elevation, p.elevation) AS elevation,
    COALESCE(u.entrance, p.entrance) AS entrance,
    CASE WHEN p.parts_without_area = 0 THEN ROUND(p.whole_area, 2) END AS area,
    p.ceiling_height, p.kind = 'commercial' AND p.unit IS NULL AS is_loose
FROM parts AS p
LEFT JOIN units AS u ON u.element = p.premise
WHERE p.place = 1
