-- One row: a building of the survey, with the model's that it describes, if that can be told.
-- Key: surveyed
WITH sole AS (
    SELECT CASE WHEN COUNT(*) = 1 THEN MIN(building) END AS building FROM buildings
    WHERE COALESCE(fold(setting('surveyed_building')) = fold(name), TRUE)
),

theirs AS (
    SELECT *, COUNT(*) OVER () AS houses FROM surveyed_house_statements
),

registered AS (
    SELECT cadastral_number, MIN(building) AS building FROM house_statements
    WHERE cadastral_number IS NOT NULL
    GROUP BY cadastral_number
)

SELECT
    t.building AS surveyed, t.name, t.houses, t.cadastral_number, t.area, t.construction_year, t.commissioning_year,
    COALESCE(CASE WHEN t.houses = 1 THEN s.building END, r.building, n.building, s.building) AS building
FROM theirs AS t
CROSS JOIN sole AS s
LEFT JOIN registered AS r ON r.cadastral_number = t.cadastral_number
LEFT JOIN building_names AS n ON n.word = t.mark
