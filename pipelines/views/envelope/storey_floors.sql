-- One row: a level of the file, with the floor that lies at it.
-- Key: element
WITH floors AS (
    SELECT
        f.element, f.building, f.lowest, f.highest, f.elevation, f.kind, -f.inner_area AS smallness,
        b.zero - COALESCE(b.datum, 0.0) AS shift
    FROM derived_floors AS f
    JOIN envelope_blocks AS b ON b.element = f.envelope
),

pairs AS (
    SELECT
        l.element, l.building, f.element AS floor, f.smallness,
        ROUND(ABS(l.elevation - f.shift - f.elevation), 1) AS distance
    FROM labelled_storeys AS l
    JOIN floors AS f ON f.building = l.building
    WHERE l.elevation - f.shift > f.lowest - 1.0
        AND l.elevation - f.shift < CASE WHEN f.kind = 'low' THEN f.highest + 0.6 ELSE f.lowest + 1.8 END
),

ranked AS (
    SELECT
        element, building, floor, ROW_NUMBER() OVER (PARTITION BY element ORDER BY distance, smallness, floor) AS place
    FROM pairs
)

SELECT element, building, floor FROM ranked
WHERE place = 1
