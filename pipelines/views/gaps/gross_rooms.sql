-- One row: a room whose area seems to be a gross one: its outline runs into its walls, or it declares one figure as both
-- net and gross, and that is more than its body has. Of a room that its storey's walls enclose, `presumption_gaps` says the first.
-- Key: element
WITH in_walls AS (
    SELECT c.element, SUM(c.area) AS area
    FROM crossings AS c
    ANTI JOIN derived_enclosures AS e ON e.element = c.element
    WHERE c.kind = 'room'
    GROUP BY c.element
),

nets AS (
    SELECT element, value, declared, measured FROM quantities
    WHERE name = 'NetFloorArea'
),

grosses AS (
    SELECT element, declared FROM quantities
    WHERE name = 'GrossFloorArea'
),

sized AS (
    SELECT
        s.element, s.building, n.value, n.measured - COALESCE(w.area, 0.0) AS clear,
        w.area > 0.03 * n.value AND n.value > 1.03 * (n.measured - w.area) AS is_in_walls,
        n.value = n.declared
        AND ABS(n.declared - g.declared) < 0.001
        AND n.value > 1.002 * n.measured + 0.02 AS is_gross,
        CONCAT_WS(' ', 'Помещение', s.number, CONCAT('«', COALESCE(s.name, 'без названия'), '»')) AS subject
    FROM spaces AS s
    JOIN nets AS n ON n.element = s.element
    LEFT JOIN grosses AS g ON g.element = s.element
    LEFT JOIN in_walls AS w ON w.element = s.element
    WHERE s.role = 'room'
)

SELECT
    element, building, subject,
    CONCAT(
        CASE
            WHEN is_in_walls THEN 'Контур помещения заходит в стены' ELSE
                'Одна и та же площадь заявлена как нетто и как брутто'
        END,
        ': принято ', number_text(value, 2), ' м², а между стенами — ', number_text(clear, 2), ' м².'
    ) AS message,
    'Постройте помещение по чистовым граням стен и обновите количества.' AS hint
FROM sized
WHERE is_in_walls IS TRUE OR is_gross IS TRUE
