-- One row: a line of a bill with where it is: its storeys, its grid axes, and the marks of its elements or rooms.
-- Key: bill, line_key
WITH levels AS (
    SELECT
        element, COALESCE(
            regexp_extract(name, '(?i)^(?:(?:этаж|уровень|level|floor)[ _]*)?(-?\d{1,2})(?:(?:-?й)?[ _]*этаж)?$'),
            filled(name),
            number, 'без названия'
        ) AS title,
        DENSE_RANK() OVER (PARTITION BY building ORDER BY elevation) AS level
    FROM storeys
),

on_levels AS (
    SELECT bill, line_key, title, MIN(level) AS level
    FROM (
        SELECT DISTINCT p.bill, p.line_key, s.title, s.level
        FROM line_parts AS p
        JOIN levels AS s ON s.element = p.storey
    ) AS met
    GROUP BY bill, line_key, title
),

of_storeys AS (
    SELECT
        bill, line_key, STRING_AGG(title, ', ' ORDER BY level, title) AS titles, COUNT(*) AS storeys,
        MAX(level) - MIN(level) + 1 AS spanned
    FROM on_levels
    GROUP BY bill, line_key
),

marks AS (
    SELECT
        *, ROW_NUMBER() OVER (PARTITION BY bill, line_key ORDER BY mark_key, mark) AS place,
        COUNT(*) OVER (PARTITION BY bill, line_key) AS marks
    FROM (
        SELECT DISTINCT bill, line_key, mark, sort_key(mark) AS mark_key, role_title = 'Помещение' AS is_room
        FROM line_parts
        WHERE mark IS NOT NULL
    ) AS met
),

of_marks AS (
    SELECT
        bill, line_key, STRING_AGG(mark, ', ' ORDER BY place) AS titles, MAX(marks) AS marks,
        MIN(CAST(is_room AS INTEGER)) = 1 AS are_rooms
    FROM marks
    WHERE place <= 8
    GROUP BY bill, line_key
),

of_axes AS (
    SELECT p.bill, p.line_key, STRING_AGG(g.points, ';') AS points, MIN(g.axes) AS axes, COUNT(DISTINCT g.axes) AS grids
    FROM line_parts AS p JOIN grid_points AS g ON g.element = p.element
    GROUP BY p.bill, p.line_key
)

SELECT
    l.bill, l.line_key,
    filled(CONCAT_WS(
        '; ',
        CASE
            WHEN
                s.storeys = 1
                THEN CASE
                        WHEN regexp_extract(s.titles, '\pL') IS NULL THEN 'этаж ' || s.titles ELSE
                            CONCAT('уровень «', s.titles, '»')
                    END
            WHEN s.storeys > 3 AND s.storeys = s.spanned
                THEN CONCAT(
                        'этажи: ', regexp_extract(s.titles, '^(.*?), '), ' … ', regexp_extract(s.titles, '.*, (.*)$')
                    )
            ELSE 'этажи: ' || s.titles
        END,
        CASE WHEN a.grids = 1 THEN 'в осях ' || grid_span(a.points, a.axes) END,
        CASE WHEN m.are_rooms THEN 'пом. ' WHEN m.marks = 1 THEN 'марка ' ELSE 'марки ' END || m.titles
        || CASE WHEN m.marks > 8 THEN ' и др.' ELSE '' END
    )) AS location
FROM (SELECT DISTINCT bill, line_key FROM line_parts) AS l
LEFT JOIN of_storeys AS s ON s.bill = l.bill AND s.line_key = l.line_key
LEFT JOIN of_marks AS m ON m.bill = l.bill AND m.line_key = l.line_key
LEFT JOIN of_axes AS a ON a.bill = l.bill AND a.line_key = l.line_key
