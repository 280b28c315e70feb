-- One row: a recurring service of an asset, from the cycles of its life or else from RUS_ServiceSchedule, with the
-- years from entering service to the first one and between them. A schedule in free words has neither.
-- Key: element, activity
WITH scheduled AS (
    SELECT element, text, CASE WHEN unit = 'year' AND number > 0 THEN number END AS cycle,
        fact(element, 'service_schedule') AS wording
    FROM facts_service_schedule
    WHERE entry = 1
),

services AS (
    SELECT element, activity, lead_in, cycle FROM service_cycles
    UNION
    SELECT element, CASE WHEN cycle IS NULL THEN CONCAT('Обслуживание: ', wording) ELSE 'Обслуживание' END AS activity,
        cycle AS lead_in, cycle
    FROM scheduled
)

SELECT a.element, a.building, a.in_service, s.activity, s.lead_in, s.cycle
FROM services AS s
JOIN assets AS a ON a.element = s.element
