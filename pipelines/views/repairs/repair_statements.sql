-- One row: a system of a building, with the row of `capital_repairs` that speaks of it. One that names the building wins.
-- Key: building, system
WITH worded AS (
    SELECT
        *,
        fold(building_name) AS name_word,
        sort_key(regexp_extract(fold(building_name), '(\d+\pL?|\b\pL) *$')) AS mark_word
    FROM capital_repairs
),

houses AS (
    SELECT building, COUNT(*) OVER () = 1 AS is_alone FROM buildings
),

offers AS (
    SELECT w.*, h.building, w.building_name IS NULL AS is_shared
    FROM worded AS w
    LEFT JOIN building_names AS n ON n.word = w.name_word
    LEFT JOIN building_names AS m ON m.word = w.mark_word
    CROSS JOIN houses AS h
    WHERE w.building_name IS NULL OR h.is_alone OR COALESCE(n.building, m.building) = h.building
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY building, system ORDER BY is_shared, row) AS place FROM offers
)

SELECT building, system, row, quantity, unit, last_repair, wear, period, year, price, cost FROM ranked
WHERE place = 1
