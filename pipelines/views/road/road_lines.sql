-- One row: a line of a road's quantities: like items, summed and then rounded as clause 1.7.2.2 asks.
-- Key: position, code, name, material, thickness
WITH sums AS (
    SELECT position, kind, section, title, code, mark, material, thickness_mm, measure, COUNT(*) AS items,
        SUM(CAST(lacks_measure AS INT)) AS unmeasured,
        CASE WHEN COUNT(pieces) > 0 THEN SUM(pieces) END AS pieces,
        CASE WHEN COUNT(length) > 0 THEN SUM(length) END AS length, COUNT(length) AS lengths,
        CASE WHEN COUNT(area) > 0 THEN SUM(area) END AS area, COUNT(area) AS areas,
        CASE WHEN COUNT(volume) > 0 THEN SUM(volume) END AS volume, COUNT(volume) AS volumes,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM road_items
    GROUP BY position, kind, section, title, code, mark, material, thickness_mm, measure
)

SELECT position, kind, section, code, material, CONCAT_WS(', ', title, mark) AS name,
    CAST(thickness_mm AS BIGINT) AS thickness, CAST(pieces AS BIGINT) AS count,
    ROUND(length, 3) AS length, ROUND(area, 2) AS area, ROUND(volume, 2) AS volume, guids,
    filled(CONCAT_WS('; ',
        CASE WHEN lengths < items AND (lengths > 0 OR measure = 'length')
            THEN 'без длины: ' || CAST(items - lengths AS TEXT) END,
        CASE WHEN areas < items AND (areas > 0 OR measure = 'area')
            THEN 'без площади: ' || CAST(items - areas AS TEXT) END,
        CASE WHEN volumes < items AND (volumes > 0 OR measure = 'volume')
            THEN 'без объёма: ' || CAST(items - volumes AS TEXT) END,
        CASE WHEN measure = 'count' AND unmeasured > 0 THEN 'без количества: ' || CAST(unmeasured AS TEXT) END
    )) AS note
FROM sums
