-- One row: an element that the bill does not count as it stands: `merged` with another, `deducted` from, or `left_out`.
-- Key: element
SELECT element, MAX(CASE WHEN cause IN ('overlap', 'no_opening') THEN 'deducted' ELSE 'merged' END) AS mark
FROM adjustments
GROUP BY element
UNION ALL
SELECT l.element, 'left_out' AS mark
FROM elements_left_out AS l
ANTI JOIN adjustments AS a ON a.element = l.element
ANTI JOIN bodies AS b ON b.element = l.element
ANTI JOIN split_assemblies AS s ON s.element = l.element
