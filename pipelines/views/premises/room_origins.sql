-- One row: a room, with where it comes from (`model`, `walls` or `supplied`), whether its kind is inferred, and the
-- evidence that was weighed for that.
-- Key: element
SELECT
    s.element, s.building,
    CASE
        WHEN d.element IS NOT NULL THEN 'walls' WHEN fact(s.element, 'survey_part') IS NOT NULL THEN 'supplied'
        ELSE 'model'
    END AS origin,
    p.name IS NOT NULL AS is_kind_inferred, p.name AS presumed_name, p.evidence
FROM spaces AS s
LEFT JOIN derived_rooms AS d ON d.element = s.element
LEFT JOIN presumed_rooms AS p ON p.element = s.element
WHERE s.role = 'room'
