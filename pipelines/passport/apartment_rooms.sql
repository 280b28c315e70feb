-- One row: a room of an apartment.
SELECT r.guid, a.number AS apartment, r.number, r.name, r.area,
    to_cadastral(fact(r.element, 'cadastral_number')) AS cadastral_number, fact(r.element, 'former_number') AS former_number,
    fact(r.element, 'room_code') AS use_code, fact_boolean(r.element, 'is_accessible') AS is_accessible
FROM rooms AS r
JOIN apartments AS a ON a.element = r.unit
WHERE NOT r.is_whole
ORDER BY sort_key(a.number), sort_key(a.entrance), a.guid, sort_key(r.number), r.guid
