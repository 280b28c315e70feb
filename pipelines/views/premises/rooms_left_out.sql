-- One row: a room that may belong in a total but is not in it. It `concerns` the totals of
-- `apartments`, the `living` area alone, or the totals of `others`.
-- Key: element, concerns, note
SELECT element, building,
    CASE WHEN kind <> 'unknown' THEN 'apartments' WHEN in_apartment THEN 'living' ELSE 'others' END AS concerns,
    CASE WHEN kind = 'unknown' THEN 'помещения неопределённого вида' ELSE 'комнаты, не отнесённые к квартирам' END AS note
FROM rooms
WHERE kind = 'unknown' AND NOT (is_whole AND in_apartment) OR NOT in_apartment AND (is_summer OR kind IN ('living', 'kitchen', 'auxiliary'))
