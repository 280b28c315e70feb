-- One row: a building where we inferred apartments, commercial units or entrances (`what`), with the status and the
-- note of the figures that rest on them. `place` is the building, or 0 for none.
-- Key: place, what
WITH inferred AS (
    SELECT COALESCE(s.building, 0) AS place, u.*
    FROM room_units AS u JOIN spaces AS s ON s.element = u.element
    WHERE u.method IS NOT NULL OR u.is_entrance_inferred
),

ways AS (
    SELECT place, unit_kind AS what,
        CASE WHEN source = 'plan' THEN 'по плану' WHEN source = 'zone' THEN 'по зонам'
            WHEN source = 'number' THEN 'по номерам помещений' ELSE 'по свойству помещений' END AS way
    FROM inferred WHERE method IS NOT NULL
    UNION
    SELECT place, 'entrance' AS what, 'по плану' AS way FROM inferred WHERE is_entrance_inferred
)

SELECT place, what, CASE WHEN NOT setting('confirm_apartments') THEN 'estimated' END AS status,
    CONCAT(
        CASE what WHEN 'apartment' THEN 'Квартиры' WHEN 'commercial' THEN 'Коммерческие помещения' ELSE 'Подъезды' END,
        ' определены ', ways,
        CASE WHEN setting('confirm_apartments') THEN ' и подтверждены.' ELSE ', не подтверждены.' END
    ) AS note
FROM (SELECT place, what, STRING_AGG(way, ' и ' ORDER BY way) AS ways FROM ways GROUP BY place, what) AS listed
