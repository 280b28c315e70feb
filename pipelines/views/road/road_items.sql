-- One row: a new element of a road, a layer of one, or the cut or fill between two surfaces, with the measures that
-- suit its kind. Where the main `measure` is unknown, `lacks_measure` is set and the volume stands in.
-- Key: element, kind, material
WITH layer_sets AS (
    SELECT element, COUNT(*) > 1 AND COUNT(share) = COUNT(*) AS is_layered FROM element_materials GROUP BY element
),

counted AS (
    SELECT e.element, e.guid, e.class, e.road_kind AS kind, r.code, e.length, e.area, e.volume, e.pieces, e.thickness,
        p.material, s.is_layered AND e.road_kind IN ('surfacing', 'base', 'course') AS is_layered,
        COALESCE(r.mark,
            CASE WHEN e.road_kind = 'pipe' THEN 'Ø' || number_text(1000 * fact_number(e.element, 'diameter')) END,
            CASE WHEN NOT r.is_landxml AND (r.code IS NULL AND p.material IS NULL OR e.road_kind = 'other')
                THEN p.type_label
            END
        ) AS mark
    FROM element_quantities AS e
    JOIN road_objects AS r ON r.element = e.element
    JOIN layer_sets AS s ON s.element = e.element
    JOIN (SELECT element, material, type_label FROM work_pieces WHERE layer = 0) AS p ON p.element = e.element
    WHERE e.status = 'new'
),

compared AS (
    SELECT v.* FROM surface_volumes AS v ANTI JOIN represented_elements AS r ON r.element = v.element
),

between_surfaces AS (
    SELECT element, guid, 'cut' AS kind, cut AS volume FROM compared
    UNION ALL
    SELECT element, guid, 'fill' AS kind, fill AS volume FROM compared
),

items AS (
    SELECT element, guid, kind, code, mark, material, thickness, pieces, length, area, volume
    FROM counted WHERE NOT is_layered
    UNION ALL
    SELECT c.element, c.guid, c.kind, c.code, c.mark, m.material, m.thickness, c.pieces, c.length, c.area, m.volume
    FROM counted AS c JOIN element_materials AS m ON m.element = c.element
    WHERE c.is_layered
    UNION ALL
    SELECT element, guid, kind, CAST(NULL AS TEXT) AS code, CAST(NULL AS TEXT) AS mark, CAST(NULL AS TEXT) AS material,
        CAST(NULL AS DOUBLE) AS thickness, CAST(1 AS DOUBLE) AS pieces, CAST(NULL AS DOUBLE) AS length,
        CAST(NULL AS DOUBLE) AS area, volume
    FROM between_surfaces WHERE volume IS NOT NULL
),

judged AS (
    SELECT i.*, k.row AS position, k.section, k.title, k.measure, CONCAT_WS(' ', k.measure, k.also) AS shown,
        CASE k.measure
            WHEN 'length' THEN i.length WHEN 'area' THEN i.area WHEN 'volume' THEN i.volume ELSE i.pieces
        END IS NULL AS lacks_measure
    FROM items AS i
    JOIN road_parts AS k ON k.kind = i.kind
)

SELECT element, guid, kind, position, section, title, code, material, measure, lacks_measure, pieces,
    CASE WHEN fold(mark) <> fold(title) THEN mark END AS mark,
    CASE WHEN measure = 'area' THEN ROUND(1000 * thickness) END AS thickness_mm,
    CASE WHEN shown LIKE '%length%' THEN length END AS length,
    CASE WHEN shown LIKE '%area%' THEN area END AS area,
    CASE WHEN shown LIKE '%volume%' OR lacks_measure THEN volume END AS volume
FROM judged
