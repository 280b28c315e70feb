-- One row: a part of a railing that is made of posts, rails and panels, with its share of the railing's length. That is
-- the declared length, else the length of its panels or of its rails, else the distance between its end posts.
-- Key: element
WITH parts AS (
    SELECT
        e.element, e.whole, e.class, h.x, h.y, h.z_max - h.z_min AS rise, e.length,
        CASE WHEN h.z_max - h.z_min > 0.3 THEN e.area / (h.z_max - h.z_min) END AS panel_length
    FROM element_quantities AS e
    JOIN element_natures AS n ON n.element = e.element
    JOIN element_roles AS w ON w.element = e.whole
    LEFT JOIN shapes AS h ON h.element = e.element
    WHERE n.role = 'railing' AND w.role = 'railing'
),

-- Rails and panels that lie one over another cover the same stretch.
stretches AS (
    SELECT
        whole, MAX(CASE WHEN length > 1.2 * rise OR is_a(class, 'IfcRailing') THEN length END) AS rail,
        MAX(panel_length) AS panel
    FROM (SELECT *, ROUND(x, 1) AS east, ROUND(y, 1) AS north FROM parts) AS placed
    GROUP BY whole, east, north
),

covered AS (
    SELECT whole, GREATEST(COALESCE(SUM(rail), 0.0), COALESCE(SUM(panel), 0.0)) AS length FROM stretches
    GROUP BY whole
),

wholes AS (
    SELECT whole, COUNT(*) AS parts, SQRT(POWER(MAX(x) - MIN(x), 2) + POWER(MAX(y) - MIN(y), 2)) AS span FROM parts
    GROUP BY whole
)

SELECT
    p.element, p.whole,
    -- A railing that has a body of its own is billed by that, and its parts add nothing.
    CASE WHEN q.element IS NULL
            THEN COALESCE(quantity(p.whole, 'Length'), CASE WHEN c.length > 0.5 * w.span THEN c.length END, w.span)
                / w.parts
    END AS length
FROM parts AS p
JOIN wholes AS w ON w.whole = p.whole
JOIN covered AS c ON c.whole = p.whole
LEFT JOIN (SELECT element FROM construction) AS q ON q.element = p.whole
