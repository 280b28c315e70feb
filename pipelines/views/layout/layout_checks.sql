-- One row: an apartment or a room against the limit of one rule. `is_met` is null where it could not be measured.
-- Key: rule, element
WITH offers AS (
    SELECT
        m.rule, m.element, m.unit, m.value, l.row, l.bound, l.is_user, l.source, l.standing,
        ROW_NUMBER() OVER (PARTITION BY m.rule, m.element ORDER BY l.row) AS place
    FROM layout_measures AS m
    JOIN layout_limits AS l ON l.rule = m.rule
    LEFT JOIN apartments AS a ON a.element = m.unit
    WHERE l.rooms IS NULL OR l.rooms = a.rooms
),

checks AS (
    SELECT
        rule, element, unit, value, row, bound,
        CASE WHEN rule = 'wet_over_living' THEN value <= bound ELSE value >= bound END AS is_met,
        COALESCE(source, 'Таблица пользователя') AS source,
        CASE WHEN standing = 'recalled' THEN 'recalled' WHEN is_user THEN 'supplied' ELSE standing END AS standing
    FROM offers
    WHERE place = 1
    UNION ALL
    SELECT
        'brief_area' AS rule, a.element, a.element AS unit, a.total_area AS value, CAST(NULL AS UINTEGER) AS row,
        CASE WHEN a.total_area > b.most_area THEN b.most_area ELSE COALESCE(b.least_area, b.most_area) END AS bound,
        a.total_area >= COALESCE(b.least_area, 0.0) AND a.total_area <= COALESCE(b.most_area, a.total_area) AS is_met,
        'Задание на проектирование' AS source, 'supplied' AS standing
    FROM apartments AS a
    JOIN brief_sizes AS b ON b.size = a.size
    WHERE b.least_area IS NOT NULL OR b.most_area IS NOT NULL
)

SELECT
    c.rule, c.element, c.unit, c.value, c.row, c.bound, c.is_met, c.source, c.standing, k.title, k.mark,
    k.unit AS measure_unit,
    k.row AS rule_place,
    c.rule IN ('apartment_area', 'brief_area') AS is_of_apartment,
    r.building,
    CASE c.standing
        WHEN 'recalled' THEN 'по памяти, с текстом не сверено' WHEN 'confirmed' THEN 'сверено по цитате' ELSE 'задано'
    END
        AS standing_title
FROM checks AS c
JOIN layout_rules AS k ON k.rule = c.rule
JOIN (
    SELECT element, building FROM rooms
    UNION
    SELECT element, building FROM apartments
) AS r ON r.element = c.element
