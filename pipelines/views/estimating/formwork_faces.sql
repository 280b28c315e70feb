-- One row: a concrete element with the area of its sides and of its underside that touch no other concrete.
-- Where two bodies overlap and their faces lie in one plane, that face goes to the one that takes the volume.
-- Key: element
WITH patches AS (
    SELECT c.patch, FIRST(c.element) AS element, FIRST(c.face) AS face, FIRST(c.area) AS area,
        MAX(CAST(COALESCE(o.place IS NOT NULL AND (c.depth > 0 OR o.place < own.place), FALSE) AS INTEGER)) AS is_hidden
    FROM billed_contacts AS c
    JOIN moulded_elements AS own ON own.element = c.element
    LEFT JOIN moulded_elements AS o ON o.element = c.other
    WHERE c.face IN ('side', 'bottom')
    GROUP BY c.patch
)

SELECT element, SUM(CASE WHEN face = 'side' AND is_hidden = 0 THEN area ELSE 0.0 END) AS sides,
    SUM(CASE WHEN face = 'bottom' AND is_hidden = 0 THEN area ELSE 0.0 END) AS underside
FROM patches
GROUP BY element
