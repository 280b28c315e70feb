-- One row: a doubt about a room's area or a body's volume, which the areas and volumes of documents use.
-- Key: none; documents merge the remarks that repeat.
WITH sized AS (
    SELECT
        element, building, 'NetFloorArea' AS name, 'м²' AS unit,
        CONCAT_WS(' ', 'Помещение', number, CONCAT('«', COALESCE(name, 'без названия'), '»')) AS subject
    FROM spaces
    WHERE role IN ('room', 'gfa')
    UNION ALL
    SELECT
        element, building, 'NetVolume' AS name, 'м³' AS unit,
        CASE WHEN is_above THEN 'Тело надземной части' ELSE 'Тело подземной части' END AS subject
    FROM bodies
),

areas_and_volumes AS (
    SELECT * FROM quantities
    WHERE name IN ('NetFloorArea', 'NetVolume')
),

used AS (
    SELECT s.*, q.declared, q.measured, q.source, q.trustworthy, q.discrepancy
    FROM sized AS s
    LEFT JOIN areas_and_volumes AS q
        ON q.element = s.element AND q.name = s.name
)

SELECT
    element, building, name, subject,
    CONCAT(
        name,
        ': заявлено ',
        number_text(declared, 2),
        ' ',
        unit,
        ', по геометрии ',
        number_text(measured, 2),
        ' ',
        unit,
        CASE WHEN source = 'measured' THEN '. Принято измеренное.' ELSE '. Принято заявленное.' END
    ) AS message,
    'Обновите количества в модели или выберите, какое значение брать.' AS hint, 'model setting:quantities' AS remedies
FROM used
WHERE discrepancy
UNION ALL
SELECT
    u.element,
    u.building,
    u.name,
    u.subject,
    CONCAT('Размер не подтверждён геометрией: ', p.message, '.') AS message,
    p.hint,
    'model' AS remedies
FROM used AS u
JOIN problems AS p ON p.element = u.element
WHERE NOT COALESCE(u.trustworthy, FALSE) AND (
        p.code IN ('open_mesh', 'failed_cut', 'measuring_timed_out', 'unreadable_geometry')
        OR p.code IN ('conflicting_values', 'implausible_quantity') AND STRPOS(p.message, u.name) > 0
    )
UNION ALL
SELECT
    u.element,
    u.building,
    u.name,
    u.subject,
    CONCAT('Принято заявленное, но ', p.message, '.') AS message,
    p.hint,
    'model' AS remedies
FROM used AS u
JOIN problems AS p ON p.element = u.element
WHERE p.code = 'side_for_floor' AND NOT u.discrepancy
UNION ALL
SELECT element, building, 'NetFloorArea' AS name, subject, message, hint, 'model setting:quantities' AS remedies
FROM gross_rooms
