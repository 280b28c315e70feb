-- One row: who made the workbook, and when. Every row must name a contact, so with none given it is a placeholder.
-- Key: one row in all
SELECT COALESCE(figure('cobie.email'), 'unknown@example.invalid') AS created_by, today() || 'T00:00:00' AS created_on
