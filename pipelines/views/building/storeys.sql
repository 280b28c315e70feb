-- One row: a level of a building, with whether it counts as a storey and whether it is above ground.
-- Key: element
-- The floor that lies at the level decides. Where there is none, its label and its contents do.
WITH measured AS (SELECT DISTINCT building FROM envelope_blocks),

judged AS (
    SELECT
        l.element,
        l.building,
        l.guid,
        l.name,
        l.elevation,
        l.height,
        l.kind,
        l.own_number,
        k.floor,
        f.level AS floor_level,
        CASE
            WHEN k.floor IS NOT NULL THEN f.is_counted AND l.has_contents
            WHEN m.building IS NOT NULL THEN l.is_counted AND l.has_indoor_spaces
            ELSE l.is_counted
        END AS is_counted,
        k.floor IS NULL AND l.is_estimated AS is_estimated,
        COALESCE(f.is_above, l.is_above) AS is_above,
        ROUND(COALESCE(f.file_elevation, l.elevation), 2) AS floor_elevation
    FROM labelled_storeys AS l
    LEFT JOIN storey_floors AS k ON k.element = l.element
    LEFT JOIN envelope_floors AS f ON f.element = k.floor
    LEFT JOIN measured AS m ON m.building = l.building
),

-- Sections of one building often have a level each for the same storey.
keyed AS (
    SELECT
        element, building, guid, name, elevation, height, kind, own_number, floor, is_counted, is_estimated, is_above,
        COALESCE(
            floor_level, CONCAT(CAST(is_above AS TEXT), ' ', COALESCE(own_number, number_text(elevation, 2), name))
        ) AS level,
        CASE WHEN is_above THEN floor_elevation ELSE -floor_elevation END AS distance
    FROM judged
),

ordered AS (
    SELECT element, DENSE_RANK() OVER (PARTITION BY building, is_counted, is_above ORDER BY distance) AS ordinal
    FROM keyed
)

SELECT
    k.element,
    k.building,
    k.guid,
    k.name,
    k.elevation,
    k.height,
    k.kind,
    k.level,
    k.is_counted,
    k.is_estimated,
    k.is_above,
    COALESCE(
        k.own_number,
        CASE WHEN k.is_counted THEN number_text(CASE WHEN k.is_above THEN 1.0 ELSE -1.0 END * o.ordinal) END,
        k.name
    ) AS number,
    k.floor
FROM keyed AS k
JOIN ordered AS o ON o.element = k.element
