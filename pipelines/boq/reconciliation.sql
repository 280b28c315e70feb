-- One row: the elements of one family, with where their volume went. The whole is the sum of the printed parts.
WITH sums AS (
    SELECT
        t.family AS role, MIN(t.row) AS place, ROUND(SUM(r.billed), 3) AS billed, ROUND(SUM(r.deducted), 3) AS deducted,
        ROUND(SUM(r.left_out), 3) AS left_out, ROUND(SUM(r.unexplained), 3) AS unexplained
    FROM reconciliation AS r
    JOIN element_natures AS n ON n.element = r.element
    JOIN roles AS t ON t.role = n.role
    WHERE r.volume > r.in_parts
    GROUP BY t.family
)

SELECT role, billed + deducted + left_out + unexplained AS volume, billed, deducted, left_out, unexplained
FROM sums
ORDER BY place
