-- One row: a line of a bill with its `reference` to the drawings: what its elements state, and for those that state
-- nothing what is `typed` for its section in the `row` of the user's `drawings`.
-- Key: bill, line_key
WITH items AS (
    SELECT DISTINCT i.bill, i.line_key, COALESCE(fact(i.element, 'drawing'), fact(c.whole, 'drawing')) AS drawing
    FROM bill_items AS i
    LEFT JOIN construction AS c ON c.element = i.element
),

stated AS (
    SELECT
        bill, line_key, filled(STRING_AGG(drawing, '; ' ORDER BY drawing)) AS drawings,
        COUNT(drawing) = COUNT(*) AS is_complete
    FROM items
    GROUP BY bill, line_key
),

typed AS (
    SELECT fold(section) AS section_key, FIRST(reference) AS reference, FIRST(row) AS row FROM drawings
    GROUP BY 1
),

lines AS (
    SELECT bill, building, line_key, fold(section) AS section_key FROM bill_lines
)

SELECT
    l.bill, l.building, l.line_key, t.row, t.reference AS typed,
    filled(CONCAT_WS('; ', s.drawings, CASE WHEN NOT s.is_complete THEN t.reference END)) AS reference
FROM lines AS l
JOIN stated AS s ON s.bill = l.bill AND s.line_key = l.line_key
LEFT JOIN typed AS t ON t.section_key = l.section_key
