-- One row: a room of the storey.
SELECT element, number, name, kind, kind_title, number_text(area, setting('area_decimals')) AS area, unit
FROM rooms
WHERE storey = parameter('storey')
ORDER BY sort_key(number), guid
