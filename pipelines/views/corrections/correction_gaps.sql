-- One row: a correction that no longer holds, or that was carried over to a room with another GlobalId.
-- Key: key
SELECT
    c.key, c.building, c.element,
    CASE WHEN c.state = 'lost' THEN 'Правка не применена' ELSE 'Правки перенесены на новую выгрузку' END AS subject,
    CASE
        WHEN c.state = 'lost' THEN CONCAT(c.title, '. ', c.cause)
        ELSE 'Модель выгружена заново, и исправленные помещения найдены по месту, номеру и названию.'
    END AS message,
    CASE
        WHEN c.state = 'lost' AND c.lacks IS NULL THEN 'Уберите эту правку и, если нужно, сделайте её заново.'
        WHEN c.state = 'lost' THEN 'Назначьте правку другому помещению или уберите её.'
        ELSE 'Проверьте их на планах и примите перенос.'
    END AS hint,
    CONCAT(c.state, '_correction') AS code
FROM plan_correction_states AS c
-- The rows of the other tables have remarks of their own.
WHERE c.state = 'carried' OR c.state = 'lost' AND c.correction IS NOT NULL
