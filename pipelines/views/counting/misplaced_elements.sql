-- One row: an element that stands wholly on another storey than the one that the model puts it on. Parts of
-- assemblies are not among them: `part_storeys` moves those.
-- Key: element
WITH placed AS (
    SELECT c.element, c.building, c.storey, c.class, s.elevation, h.z_min, h.z_max
    FROM construction AS c
    JOIN shapes AS h ON h.element = c.element
    JOIN storeys AS s ON s.element = c.storey
    WHERE h.z_min IS NOT NULL AND s.elevation IS NOT NULL AND c.road_kind IS NULL AND c.whole IS NULL
),

-- Half levels and the levels of other sections are passed over.
neighbours AS (
    SELECT
        own.element AS storey, MIN(CASE WHEN other.elevation > own.elevation + 2 THEN other.elevation END) AS above,
        MAX(CASE WHEN other.elevation < own.elevation - 2 THEN other.elevation END) AS below
    FROM storeys AS own JOIN storeys AS other ON other.building = own.building
    WHERE other.kind <> 'level'
    GROUP BY own.element
)

SELECT p.element, p.building, p.storey, p.z_min - d.datum > p.elevation AS is_higher
FROM placed AS p
JOIN storey_datums AS d ON d.building = p.building
JOIN neighbours AS n ON n.storey = p.storey
WHERE p.z_min - d.datum > n.above - 0.05 AND p.z_max - d.datum > n.above + 0.5
    OR n.below IS NOT NULL
    AND p.z_max - d.datum < p.elevation - 0.6
    AND NOT is_a(p.class, 'IfcFooting|IfcPile|IfcDistributionElement')
