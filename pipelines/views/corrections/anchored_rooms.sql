-- One row: a row of `room_anchors`, with the room that it means now, if any, and the `way` in which that was found.
-- Key: anchor
SELECT
    a.anchor, a.source, a.row, a.correction, a.fact, a.value, a.role, a.guid, a.storey_name, a.number, a.name,
    f.element, f.way
FROM room_anchors AS a
JOIN found_rooms AS f ON f.anchor = a.anchor
