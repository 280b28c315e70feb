-- One row: a room, as a correction records it.
SELECT element, guid, building, storey_name, number, name, unit, unit_kind FROM rooms
