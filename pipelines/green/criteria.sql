-- One row: a criterion, with its points and its evidence. An area is told only when every element has one.
WITH found AS (
    SELECT kind, COUNT(*) AS count, CASE WHEN COUNT(area) = COUNT(*) THEN SUM(area) END AS area,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM green_evidence
    GROUP BY kind
),

told AS (
    SELECT k.row, k.criterion, f.guids, CONCAT(
        k.title, ': ', COALESCE(CAST(f.count AS TEXT) || ' шт.', 'нет'), ', ' || number_text(f.area, 2) || ' м²'
    ) AS evidence
    FROM green_evidence_kinds AS k
    LEFT JOIN found AS f ON f.kind = k.row
),

joined AS (
    SELECT criterion, STRING_AGG(evidence, '; ' ORDER BY row) AS evidence, STRING_AGG(guids, ' ' ORDER BY row) AS guids
    FROM told
    GROUP BY criterion
)

SELECT p.place, p.category, p.criterion, p.title, p.counted AS points, p.max_points, j.evidence,
    filled(j.guids) AS guids
FROM green_points AS p
LEFT JOIN joined AS j ON j.criterion = p.criterion
ORDER BY place
