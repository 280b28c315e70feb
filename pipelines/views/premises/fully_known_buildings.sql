-- One row: a building that has apartments and no room of unknown kind. Only there does the absence
-- of a kind of room mean zero, and not a gap in the model. A survey may list flats alone.
-- Key: building
SELECT building, status
FROM (
    SELECT building, SUM(CAST(in_apartment AS INTEGER)) AS lived_in, SUM(CAST(kind = 'unknown' OR fact(element, 'survey_part') IS NOT NULL AS INTEGER)) AS unplaced,
        MAX(CASE WHEN in_apartment THEN unit_status END) AS status
    FROM rooms
    GROUP BY building
) AS counts
WHERE lived_in > 0 AND unplaced = 0
