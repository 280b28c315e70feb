-- One row: a room that declares one figure as both its net and its gross area, where its body has less: piers and
-- columns were not taken off. The declared figure stands, since the two differ by under 5 %.
-- Key: element
WITH nets AS (
    SELECT element, value, declared, measured FROM quantities
    WHERE name = 'NetFloorArea'
),

grosses AS (
    SELECT element, declared FROM quantities
    WHERE name = 'GrossFloorArea'
)

SELECT
    s.element, s.building,
    CONCAT_WS(' ', 'Помещение', s.number, CONCAT('«', COALESCE(s.name, 'без названия'), '»')) AS subject,
    CONCAT(
        'Одна и та же площадь заявлена как нетто и как брутто: принято ', number_text(n.value, 2),
        ' м², а по геометрии — ', number_text(n.measured, 2), ' м².'
    ) AS message,
    'Обновите количества в модели или выберите измеренные значения.' AS hint
FROM spaces AS s
JOIN nets AS n ON n.element = s.element
JOIN grosses AS g ON g.element = s.element
WHERE
    s.role = 'room' AND n.value = n.declared AND ABS(n.declared - g.declared) < 0.001
    AND n.value > 1.002 * n.measured + 0.02
