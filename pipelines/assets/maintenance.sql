-- One row: one activity on like assets on one day.
WITH alike AS (
    SELECT due, activity, cycle, name, responsible, is_overdue, COUNT(*) AS count,
        STRING_AGG(inventory_number, ', ' ORDER BY inventory_number) AS numbers,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM asset_events
    GROUP BY due, activity, cycle, name, responsible, is_overdue
)

SELECT date_text(due) AS date, activity, name, count, 12 * cycle AS cycle_months, responsible, is_overdue AS overdue,
    CASE WHEN count <= 10 THEN filled(numbers) WHEN numbers <> '' THEN 'см. реестр' END AS inventory_numbers, guids
FROM alike
ORDER BY due NULLS LAST, activity, name, guids
