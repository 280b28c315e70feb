-- One row: what the count merges the element with, or takes from it. The counted one of two copies shows the other's row,
-- since a copy is not drawn.
SELECT
    element, cause, other, number_text(volume, 3) AS volume,
    CASE WHEN element = parameter('element') THEN reason ELSE 'С ним объединён другой элемент' END AS reason,
    CASE WHEN element = parameter('element') THEN other_name ELSE name END AS other_name
FROM adjustments
WHERE element = parameter('element') OR other = parameter('element') AND cause = 'copy'
