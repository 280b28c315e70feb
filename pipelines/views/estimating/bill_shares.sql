-- One row: the part of a line on one storey, in one section or in one захватка (`axis`).
-- Running totals are rounded, not the parts, so that the printed parts add up to the printed line.
-- Key: bill, number, axis, part_order
WITH items AS (
    SELECT bill, building, line_key, storey, building_section, division, SUM(quantity) AS quantity
    FROM bill_items
    GROUP BY bill, building, line_key, storey, building_section, division
),

placed AS (
    SELECT i.bill, i.building, i.line_key, i.quantity, 'storey' AS axis, s.name AS part, s.elevation
    FROM items AS i LEFT JOIN storeys AS s ON s.element = i.storey
    UNION ALL
    SELECT bill, building, line_key, quantity, 'section' AS axis, building_section AS part, 0.0 AS elevation
    FROM items
    UNION ALL
    SELECT bill, building, line_key, quantity, 'division' AS axis, division AS part, 0.0 AS elevation
    FROM items
),

parts AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY bill, axis ORDER BY is_unknown, elevation, part_key, part) AS part_order,
        COUNT(part) OVER (PARTITION BY bill, axis) AS known_parts
    FROM (
        SELECT bill, axis, part, COALESCE(part, '') AS part_id, part IS NULL AS is_unknown,
            COALESCE(sort_key(part), '') AS part_key, COALESCE(MIN(elevation), 0.0) AS elevation
        FROM placed GROUP BY bill, axis, part
    ) AS distinct_parts
),

sums AS (
    SELECT s.*, p.part, p.part_order
    FROM (
        SELECT bill, building, line_key, axis, part_id, SUM(quantity) AS exact
        FROM (SELECT *, COALESCE(part, '') AS part_id FROM placed) AS identified
        GROUP BY bill, building, line_key, axis, part_id
    ) AS s
    JOIN parts AS p ON p.bill = s.bill AND p.axis = s.axis AND p.part_id = s.part_id
    WHERE p.known_parts > 0
),

running AS (
    SELECT *, SUM(exact) OVER (PARTITION BY bill, line_key, axis ORDER BY part_order ROWS UNBOUNDED PRECEDING) AS so_far
    FROM sums
)

SELECT r.bill, r.building, r.axis, r.part, r.part_order, l.number, l.work_code, l.name, l.unit,
    ROUND(ROUND(r.so_far, 3) - ROUND(r.so_far - r.exact, 3), 3) AS quantity
FROM running AS r
JOIN bill_lines AS l ON l.bill = r.bill AND l.line_key = r.line_key
