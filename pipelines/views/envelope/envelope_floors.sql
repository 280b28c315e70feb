-- One row: a floor inside the envelope, with whether it counts as a storey, and its area.
-- Key: element
WITH labels AS (
    SELECT
        k.floor, MAX(CAST(l.has_living_rooms AS INTEGER)) = 1 AS has_living_rooms,
        MIN(CAST(l.said_above AS INTEGER)) = 1 AS said_above,
        MIN(CASE WHEN l.has_contents THEN l.name END) AS name
    FROM storey_floors AS k
    JOIN labelled_storeys AS l ON l.element = k.element
    GROUP BY k.floor
),

judged AS (
    SELECT
        f.element,
        f.building,
        f.envelope,
        b.block,
        b.blocks,
        f.kind,
        f.elevation,
        f.top_elevation,
        f.inner_area,
        f.open_area,
        f.void_area,
        f.is_mended OR b.walls_within < 0.7 AS is_doubtful, b.note AS block_note, l.name, l.said_above,
        f.elevation + b.zero - COALESCE(b.datum, 0.0) AS file_elevation,
        f.kind = 'storey' OR f.kind <> 'low' AND COALESCE(l.has_living_rooms, FALSE) AS is_counted,
        -- Labels speak only where nothing shows the ground, and only of a lowest floor that is near ±0.000.
        COALESCE(
            CASE WHEN b.ground_source = 'zero' AND f.elevation < 0.5 AND f.top_elevation > 0.5
                    AND f.elevation = MIN(f.elevation) OVER (PARTITION BY f.building)
                    THEN l.said_above
            END,
            ROUND(f.top_elevation - b.ground, 3) >= 2 OR f.elevation >= b.ground
        ) AS is_above
    FROM derived_floors AS f
    JOIN envelope_blocks AS b ON b.element = f.envelope
    LEFT JOIN labels AS l ON l.floor = f.element
),

distances AS (
    SELECT element, envelope, is_counted, is_above, CASE WHEN is_above THEN elevation ELSE -elevation END AS distance
    FROM judged
),

ordered AS (
    SELECT
        element,
        CASE WHEN is_above THEN 1.0 ELSE -1.0 END
        * ROW_NUMBER() OVER (PARTITION BY envelope, is_counted, is_above ORDER BY distance) AS ordinal
    FROM distances
)

SELECT
    j.element,
    j.building,
    j.envelope,
    j.block,
    j.blocks,
    j.kind,
    j.name,
    j.elevation,
    j.file_elevation,
    j.top_elevation,
    j.is_counted, j.is_above, j.said_above,
    CASE WHEN j.is_counted THEN o.ordinal END AS ordinal,
    CONCAT(
        'floor ',
        CASE WHEN j.is_above THEN 'above ' ELSE 'below ' END,
        CASE WHEN j.is_counted THEN number_text(ABS(o.ordinal)) ELSE CONCAT('at ', number_text(j.elevation, 2)) END
    ) AS level,
    CONCAT(CASE WHEN j.elevation > 0.0005 THEN '+' ELSE '' END, number_text(j.elevation, 3)) AS elevation_text,
    ROUND(j.inner_area, setting('area_decimals')) AS inner_area,
    ROUND(j.open_area, setting('area_decimals')) AS open_area,
    ROUND(j.void_area, setting('area_decimals')) AS void_area,
    ROUND(j.inner_area, setting('area_decimals')) + ROUND(j.open_area, setting('area_decimals')) AS area,
    CASE WHEN j.is_doubtful THEN 'estimated' ELSE 'measured' END AS status,
    CASE WHEN j.is_doubtful THEN j.block_note END AS note
FROM judged AS j
JOIN ordered AS o ON o.element = j.element
