-- One row: an assembly that its parts stand for, so that it is not counted itself.
-- Key: element
WITH parts AS (
    SELECT r.parent AS whole, p.element, p.has_substance, p.class, p.volume, p.is_compared,
        quantity(p.element, 'Width') * quantity(p.element, 'Height') AS face
    FROM relations AS r
    JOIN physical_elements AS p ON p.element = r.child
    SEMI JOIN physical_elements AS w ON w.element = r.parent
    WHERE r.kind = 'aggregation'
),

-- A part with no body may itself be an assembly of parts that have one.
solid_parts AS (
    SELECT whole, element, class, volume, is_compared, face FROM parts WHERE has_substance
    UNION
    SELECT p.whole, sub.element, sub.class, sub.volume, sub.is_compared, sub.face
    FROM parts AS p JOIN parts AS sub ON sub.whole = p.element
    WHERE sub.has_substance AND NOT p.has_substance
),

-- Rebar, fittings and railings are added to their host, and never stand for it.
main_parts AS (
    SELECT p.* FROM solid_parts AS p JOIN physical_elements AS w ON w.element = p.whole
    WHERE NOT is_a(p.class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
        AND (NOT is_a(p.class, 'IfcRailing') OR is_a(w.class, 'IfcRailing|IfcElementAssembly'))
),

filled_regions AS (
    SELECT DISTINCT p.whole, w.overlap, w.volume
    FROM main_parts AS p
    JOIN overlaps AS o ON o.element = p.element
    JOIN overlaps AS w ON w.overlap = o.overlap AND w.element = p.whole
),

totals AS (
    SELECT whole, CASE WHEN COUNT(volume) = COUNT(*) THEN SUM(volume) END AS parts_volume,
        MIN(CAST(is_compared AS INTEGER)) = 1 AS are_compared,
        MAX(CAST(class = 'IfcBuildingElementPart' AS INTEGER)) = 1 AS are_layers,
        MAX(CASE WHEN is_a(class, 'IfcDoor|IfcWindow') THEN face END) AS largest_face
    FROM main_parts GROUP BY whole
),

weighed AS (
    SELECT w.*, t.are_layers, t.largest_face, t.parts_volume / w.volume AS by_volume,
        CASE WHEN w.is_compared AND t.are_compared AND COALESCE(f.failures, 0) = 0
            THEN COALESCE(f.volume, 0.0) / w.measured_volume END AS by_place
    FROM totals AS t
    JOIN physical_elements AS w ON w.element = t.whole
    LEFT JOIN (
        SELECT whole, SUM(volume) AS volume, COUNT(*) - COUNT(volume) AS failures FROM filled_regions GROUP BY whole
    ) AS f ON f.whole = t.whole
)

-- A door is one, unless it is smaller than its own parts. Layers leave out air gaps.
-- A whole with no body declares a total, in which voids and gaps may be counted.
SELECT element FROM weighed
WHERE NOT is_kept AND CASE
    WHEN NOT has_substance OR is_a(class, 'IfcCurtainWall') THEN TRUE
    WHEN is_a(class, 'IfcDoor|IfcWindow')
        THEN COALESCE(quantity(element, 'Width') * quantity(element, 'Height') < 0.8 * largest_face, FALSE)
    WHEN by_place IS NOT NULL THEN by_place >= CASE WHEN are_layers THEN 0.5 ELSE 0.9 END
    WHEN has_body THEN COALESCE(by_volume >= 0.5, TRUE)
    ELSE COALESCE(by_volume >= 0.2, TRUE) OR NOT is_a(class, 'IfcWall|IfcSlab|IfcBeam|IfcColumn|IfcFooting')
END
UNION
SELECT w.element FROM physical_elements AS w SEMI JOIN solid_parts AS p ON p.whole = w.element WHERE NOT w.has_substance
