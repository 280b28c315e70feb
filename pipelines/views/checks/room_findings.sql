-- One row: a room or an apartment that makes no sense. Rooms may be numbered afresh in each apartment,
-- and outside apartments on each storey of each entrance.
-- Key: none; documents merge the remarks that repeat.
WITH numbered AS (
    SELECT element, number, COUNT(*) OVER (PARTITION BY building, storey, entrance, unit, number) AS namesakes
    FROM rooms
    WHERE number IS NOT NULL
)

SELECT code AS rule, '15-17 19 20' AS scenarios, element, subject, message, hint
FROM room_gaps
WHERE code IN ('in_several_units', 'no_living_room', 'repeated_apartment_number', 'several_kitchens',
    'unconnected_rooms', 'zone_contradicts_numbers')
UNION ALL
SELECT 'repeated_room_number' AS rule, '6 7 12-14 17' AS scenarios, element, 'Номера помещений' AS subject,
    'Один номер носят несколько помещений одной квартиры или одного этажа.' AS message,
    'Дайте каждому помещению свой номер.' AS hint
FROM numbered WHERE namesakes > 1
