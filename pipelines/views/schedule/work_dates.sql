-- One row: a physical element or a room with the ISO dates of its works: its own, else its assembly's.
-- Key: element
WITH typed AS (
    SELECT element, building,
        COALESCE(fact(element, 'planned_start'), fact(whole, 'planned_start')) AS planned_start_text,
        COALESCE(fact(element, 'planned_end'), fact(whole, 'planned_end')) AS planned_end_text,
        COALESCE(fact(element, 'actual_start'), fact(whole, 'actual_start')) AS actual_start_text,
        COALESCE(fact(element, 'actual_end'), fact(whole, 'actual_end')) AS actual_end_text
    FROM (SELECT element, building, whole FROM construction UNION ALL SELECT element, building, NULL AS whole FROM rooms) AS worked
)

SELECT element, building, to_date(planned_start_text) AS planned_start, to_date(planned_end_text) AS planned_end,
    to_date(actual_start_text) AS actual_start, to_date(actual_end_text) AS actual_end,
    COALESCE(
        CASE WHEN to_date(planned_start_text) IS NULL THEN planned_start_text END,
        CASE WHEN to_date(planned_end_text) IS NULL THEN planned_end_text END,
        CASE WHEN to_date(actual_start_text) IS NULL THEN actual_start_text END,
        CASE WHEN to_date(actual_end_text) IS NULL THEN actual_end_text END
    ) AS unreadable
FROM typed
