-- One row: a filled cell of the user's table `finishes`.
-- Key: row, surface
SELECT * FROM (
    SELECT row, line, kind, name, 'floor' AS surface, "floor" AS works FROM finishes
    UNION ALL SELECT row, line, kind, name, 'wall' AS surface, "wall" AS works FROM finishes
    UNION ALL SELECT row, line, kind, name, 'ceiling' AS surface, "ceiling" AS works FROM finishes
    UNION ALL SELECT row, line, kind, name, 'reveal' AS surface, "reveal" AS works FROM finishes
    UNION ALL SELECT row, line, kind, name, 'skirting' AS surface, "skirting" AS works FROM finishes
) AS cells
WHERE works IS NOT NULL
