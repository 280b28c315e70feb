-- One row: a building where rooms were derived or their kinds inferred, with the note of the figures that rest on them.
-- `place` is the building, or 0 for none.
-- Key: place
WITH counted AS (
    SELECT
        COALESCE(building, 0) AS place, MAX(CAST(origin = 'walls' AS INTEGER)) = 1 AS has_derived,
        MAX(CAST(is_kind_inferred AS INTEGER)) = 1 AS has_inferred
    FROM room_origins
    GROUP BY building
)

SELECT
    place, TRUE AS is_presumed,
    CASE
        WHEN has_derived AND has_inferred THEN 'Помещения построены по стенам, их виды определены по признакам.'
        WHEN has_derived THEN 'Помещения построены по стенам.'
        ELSE 'Виды помещений без названий определены по признакам.'
    END AS note
FROM counted
WHERE has_derived OR has_inferred
