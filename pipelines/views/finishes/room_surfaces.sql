-- One row: the part of a room's `floor`, `ceiling`, `wall`, `reveal` or `skirting` that has one base and the same
-- modelled `coat` (see room_bounds). Running totals are rounded, so that the parts add up to the room. Glazing is no wall.
-- Key: room, surface, base, coat
WITH met AS (
    SELECT
        c.patch, c.element AS room, c.face, c.area, c.length, b.is_glazing,
        COALESCE(e.same_as, c.other) AS counted,
        CASE WHEN c.depth >= 0 THEN b.base_order END AS base_order,
        CASE c.face WHEN 'floor' THEN b.on_floor WHEN 'ceiling' THEN b.on_ceiling WHEN 'wall' THEN b.on_wall END AS coat
    FROM billed_contacts AS c
    SEMI JOIN rooms AS r ON r.element = c.element
    LEFT JOIN elements AS e ON e.element = c.other
    LEFT JOIN room_bounds AS b ON b.element = COALESCE(e.same_as, c.other)
),

-- A `base_order` of 99 is no known base.
patches AS (
    SELECT
        FIRST(room) AS room, FIRST(face) AS face, FIRST(area) AS area, FIRST(length) AS length,
        COALESCE(MIN(base_order), 99) AS base_order, COALESCE(MAX(coat), 0) AS coat,
        COALESCE(MIN(CAST(is_glazing AS INTEGER)), 0) = 1 AS is_glazing
    FROM met
    GROUP BY patch
),

drawn_rooms AS (
    SELECT
        room,
        SUM(CASE WHEN face = 'floor' THEN area END) AS drawn_floor,
        SUM(CAST(face = 'wall' AS INTEGER)) AS walls
    FROM patches
    GROUP BY room
),

-- With no wall at any room of its storey, a model says nothing of walls; with some, this room is open.
sized_rooms AS (
    SELECT
        r.element AS room, r.area, p.drawn_floor,
        COALESCE(p.walls, 0) AS walls,
        p.room IS NOT NULL AND SUM(COALESCE(p.walls, 0)) OVER (PARTITION BY r.storey) > 0 AS is_measured
    FROM rooms AS r
    LEFT JOIN drawn_rooms AS p ON p.room = r.element
),

-- The room's area may be a declared one, and its drawn parts share it. A void has no ceiling.
floors_and_ceilings AS (
    SELECT
        p.room, CASE WHEN p.face = 'floor' THEN 'floor' ELSE 'ceiling' END AS surface, 99 AS base_order, p.coat,
        CASE WHEN p.face = 'void' THEN 0.0 ELSE s.area * p.area / s.drawn_floor END AS exact,
        CASE WHEN p.face = 'floor' THEN 'room' ELSE 'measured' END AS source
    FROM patches AS p
    JOIN sized_rooms AS s ON s.room = p.room
    WHERE p.face IN ('floor', 'ceiling', 'void') AND s.drawn_floor > 0
),

undrawn_floors AS (
    SELECT room, 'floor' AS surface, 99 AS base_order, 0 AS coat, area AS exact, 'room' AS source
    FROM sized_rooms
    WHERE drawn_floor IS NULL
),

undrawn_ceilings AS (
    SELECT
        room, 'ceiling' AS surface, 99 AS base_order, 0 AS coat,
        COALESCE(quantity(room, 'NetCeilingArea'), area) AS exact,
        CASE WHEN quantity(room, 'NetCeilingArea') IS NULL THEN 'floor' ELSE 'declared' END AS source
    FROM sized_rooms
    WHERE drawn_floor IS NULL
),

walls_and_reveals AS (
    SELECT
        room, face AS surface, base_order, coat,
        CASE WHEN is_glazing THEN 0.0 ELSE area END AS exact, 'measured' AS source
    FROM patches
    WHERE face IN ('wall', 'reveal')
),

skirtings AS (
    SELECT
        room, 'skirting' AS surface, 99 AS base_order, 0 AS coat,
        CASE WHEN is_glazing THEN 0.0 ELSE length END AS exact, 'measured' AS source
    FROM patches
    WHERE face = 'wall'
),

undrawn_walls AS (
    SELECT
        room, 'wall' AS surface, 99 AS base_order, 0 AS coat,
        CASE WHEN is_measured THEN 0.0 ELSE quantity(room, 'NetWallArea') END AS exact,
        CASE WHEN is_measured THEN 'measured' ELSE 'declared' END AS source
    FROM sized_rooms
    WHERE walls = 0
),

-- Every room has a row for these two: nothing where it is measured, and unknown elsewhere.
blank_trims AS (
    SELECT
        s.room, k.surface, 99 AS base_order, 0 AS coat,
        CASE WHEN s.is_measured THEN 0.0 END AS exact, 'measured' AS source
    FROM sized_rooms AS s
    CROSS JOIN finish_surfaces AS k
    WHERE k.surface IN ('reveal', 'skirting')
),

parts AS (
    SELECT * FROM floors_and_ceilings
    UNION ALL
    SELECT * FROM undrawn_floors
    UNION ALL
    SELECT * FROM undrawn_ceilings
    UNION ALL
    SELECT * FROM walls_and_reveals
    UNION ALL
    SELECT * FROM skirtings
    UNION ALL
    SELECT * FROM undrawn_walls
    UNION ALL
    SELECT * FROM blank_trims
),

summed AS (
    SELECT room, surface, base_order, coat, MIN(source) AS source, SUM(exact) AS exact
    FROM parts
    GROUP BY room, surface, base_order, coat
),

running AS (
    SELECT
        room, surface, base_order, coat, source, exact,
        SUM(exact) OVER (PARTITION BY room, surface ORDER BY base_order, coat ROWS UNBOUNDED PRECEDING) AS so_far
    FROM summed
),

-- A covering that no geometry shows at a room covers the room that it is tied to, or else may cover any on its storey.
unmet_coverings AS (
    SELECT
        c.room, c.storey, c.surface,
        CASE c.surface
            WHEN 'floor' THEN b.on_floor
            WHEN 'ceiling' THEN b.on_ceiling
            WHEN 'wall' THEN b.on_wall
            ELSE 2
        END AS coat
    FROM coverings AS c
    JOIN room_bounds AS b ON b.element = c.element
    ANTI JOIN met AS m ON m.counted = c.element AND m.face = c.surface
),

room_coats AS (
    SELECT room, surface, MAX(coat) AS coat FROM unmet_coverings
    GROUP BY room, surface
),

storey_coats AS (
    SELECT storey, surface, MAX(coat) AS coat FROM unmet_coverings
    WHERE room IS NULL
    GROUP BY storey, surface
),

amounts AS (
    SELECT
        s.room, r.guid, r.building, r.storey, s.surface, b.base, s.source,
        ROUND(ROUND(s.so_far, 2) - ROUND(s.so_far - s.exact, 2), 2) AS amount,
        GREATEST(s.coat, COALESCE(own.coat, 0), COALESCE(loose.coat, 0)) AS coat
    FROM running AS s
    JOIN rooms AS r ON r.element = s.room
    LEFT JOIN finish_bases AS b ON CAST(b.row AS BIGINT) = CAST(s.base_order AS BIGINT)
    LEFT JOIN room_coats AS own ON own.room = s.room AND own.surface = s.surface
    LEFT JOIN storey_coats AS loose ON loose.storey = r.storey AND loose.surface = s.surface
)

-- Such a covering may give two parts of one base the same coat.
SELECT room, guid, building, storey, surface, base, MIN(source) AS source, ROUND(SUM(amount), 2) AS amount, coat
FROM amounts
GROUP BY room, guid, building, storey, surface, base, coat
