-- One row: a recurring service of an asset, from the cycles of its life and from its schedule, with the
-- years from entering service to the first one and between them. A schedule in free words has neither.
-- Key: element, activity
WITH supplied AS (
    SELECT element, CASE WHEN to_years(schedule) > 0 THEN to_years(schedule) END AS cycle, schedule AS wording
    FROM equipment_statements
    WHERE schedule IS NOT NULL
),

scheduled AS (
    SELECT element, cycle, wording FROM supplied
    UNION ALL
    SELECT
        element, CASE WHEN unit = 'year' AND number > 0 THEN number END AS cycle,
        fact(element, 'service_schedule') AS wording
    FROM facts_service_schedule
    ANTI JOIN supplied USING (element)
    WHERE entry = 1
),

services AS (
    SELECT element, activity, lead_in, cycle FROM service_cycles
    UNION
    SELECT
        element, CASE WHEN cycle IS NULL THEN CONCAT('Обслуживание: ', wording) ELSE 'Обслуживание' END AS activity,
        cycle AS lead_in, cycle
    FROM scheduled
)

SELECT a.element, a.building, a.in_service, s.activity, s.lead_in, s.cycle
FROM services AS s
JOIN assets AS a ON a.element = s.element
