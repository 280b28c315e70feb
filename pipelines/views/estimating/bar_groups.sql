-- One row: a reinforcing bar whose body or sizes are those of one bar or of none, with the totals of all that it
-- stands for.
-- Key: element
WITH bars AS (
    SELECT p.element, p.volume, COALESCE(q.declared, fact_number(p.element, 'bar_count'), 1.0) AS count, q.measured AS drawn,
        l.measured AS drawn_length, quantity(p.element, 'Length') AS length, fact_number(p.element, 'bar_length') AS bar_length,
        quantity(p.element, 'NetWeight', 'Weight', 'GrossWeight') AS mass,
        -- A bare number is in millimetres: no bar is a metre across.
        PI() / 4 * POWER(fact_number(p.element, 'diameter') / CASE WHEN fact_number(p.element, 'diameter') < 1 THEN 1 ELSE 1000 END, 2)
            AS section
    FROM physical_elements AS p
    LEFT JOIN (SELECT * FROM quantities WHERE name = 'Count') AS q ON q.element = p.element
    LEFT JOIN (SELECT * FROM quantities WHERE name = 'Length') AS l ON l.element = p.element
    WHERE is_a(p.class, 'IfcReinforcingBar') AND COALESCE(q.measured, 1.0) = 1
),

-- A declared length is that of all the bars, unless it equals one bar's.
totalled AS (
    SELECT *, CASE
        WHEN length IS NULL THEN bar_length * count
        WHEN ABS(length / COALESCE(drawn_length, bar_length) - 1) < 0.1 THEN length * count
        ELSE length
    END AS total_length
    FROM bars WHERE count > 1 OR volume IS NULL
),

sized AS (
    SELECT *, CASE WHEN drawn IS NOT NULL THEN volume * count ELSE COALESCE(volume, section * total_length) END AS total_volume
    FROM totalled
)

SELECT element, total_length AS length, total_volume AS volume,
    CASE WHEN ABS(mass * count / (7850 * total_volume) - 1) < 0.15 THEN mass * count END AS mass
FROM sized
