-- One row: what a rule of layout measures in an apartment or a room. A null `value` cannot be checked.
-- Key: rule, element
WITH flat_rooms AS (
    SELECT
        r.element, r.unit, r.kind, r.area, r.height, c.usage, -r.area AS smallness,
        r.kind = 'kitchen' AND matches(r.spelled_name, '* ниш*|* зона *|* kitchenette *|* kochnische *') AS is_niche,
        matches(r.storey_name, '* мансард*|* dachgeschoss *|* mansard*') AS is_mansard,
        matches(r.spelled_name, '* спальн*|* детск*|* кабинет*|* bedroom*|* schlaf*|* kind*') AS is_bedroom
    FROM rooms AS r
    LEFT JOIN room_clues AS c ON c.element = r.element
    WHERE r.in_apartment AND NOT r.is_whole
),

-- The common room is the largest that is not called a bedroom, or else the largest.
ranked AS (
    SELECT
        *, ROW_NUMBER() OVER (PARTITION BY unit, kind ORDER BY is_bedroom, smallness, element) = 1 AS is_first,
        COALESCE(MAX(CASE WHEN kind = 'living' THEN area END) OVER (PARTITION BY unit) >= 16, FALSE) AS has_large_room
    FROM flat_rooms
),

window_counts AS (
    SELECT room AS element, COUNT(*) AS windows FROM room_windows
    GROUP BY room
),

-- A part of an open plan has the light of the other part.
borrowed AS (
    SELECT c.room AS element, MAX(w.windows) AS windows
    FROM connections AS c
    JOIN window_counts AS w ON w.element = c.other
    WHERE c.kind = 'open'
    GROUP BY c.room
),

-- A balcony's door is usually glazed, and the model does not say.
with_balcony AS (
    SELECT DISTINCT c.room AS element FROM connections AS c
    JOIN rooms AS r ON r.element = c.other
    WHERE r.is_summer
),

glazed_storeys AS (
    SELECT DISTINCT r.storey FROM rooms AS r
    SEMI JOIN window_counts AS w ON w.element = r.element
),

lit AS (
    SELECT
        f.element, f.unit,
        CASE
            WHEN
                g.storey IS NOT NULL AND h.outline IS NOT NULL
                THEN CAST(COALESCE(w.windows, b.windows, CASE WHEN d.element IS NULL THEN 0 END) AS DOUBLE)
        END AS windows
    FROM flat_rooms AS f
    JOIN rooms AS r ON r.element = f.element
    LEFT JOIN shapes AS h ON h.element = f.element
    LEFT JOIN glazed_storeys AS g ON g.storey = r.storey
    LEFT JOIN window_counts AS w ON w.element = f.element
    LEFT JOIN with_balcony AS d ON d.element = f.element
    LEFT JOIN borrowed AS b ON b.element = f.element
    WHERE f.kind IN ('living', 'kitchen') AND NOT f.is_niche
)

SELECT 'apartment_area' AS rule, element, element AS unit, area AS value FROM apartments
UNION ALL
SELECT
    CASE
        WHEN kind = 'living' AND is_first THEN 'living_room_area'
        WHEN is_niche THEN 'kitchen_zone_area'
        WHEN is_mansard AND has_large_room THEN 'mansard_room_area'
        WHEN kind = 'living' THEN 'bedroom_area'
        ELSE 'kitchen_area'
    END AS rule,
    element, unit, area AS value
FROM ranked
WHERE kind IN ('living', 'kitchen')
UNION ALL
SELECT
    CASE
        WHEN kind = 'auxiliary' THEN 'corridor_height'
        WHEN COALESCE(figure('brief.cold_climate'), FALSE) THEN 'cold_room_height'
        ELSE 'room_height'
    END AS rule,
    element, unit, ROUND(height, 2) AS value
FROM flat_rooms
WHERE kind IN ('living', 'kitchen') OR kind = 'auxiliary' AND usage = 'entry'
UNION ALL
SELECT 'no_window' AS rule, element, unit, windows AS value FROM lit
UNION ALL
SELECT 'wet_over_living' AS rule, w.element, r.unit, w.area AS value
FROM stacked_wet_rooms AS w
JOIN rooms AS r ON r.element = w.element
