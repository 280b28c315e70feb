-- One row: an element's replacement (`cycle` is null) or recurring activity. Those timed alike have one `schedule`.
-- Key: element, activity, stage
WITH works AS (
    SELECT element, 'Замена' AS activity, CAST(NULL AS TEXT) AS stage, CAST(NULL AS DOUBLE) AS lead_in,
        CAST(NULL AS DOUBLE) AS cycle, CAST(NULL AS DOUBLE) AS per_life
    FROM element_lives
    SEMI JOIN (SELECT element FROM objects WHERE class <> 'IfcBuilding') AS o USING (element)
    UNION ALL
    SELECT element, activity, stage, lead_in, cycle, per_life FROM service_cycles
)

SELECT w.element, l.building, w.activity, w.stage, l.life, l.replacements, w.lead_in, w.cycle, w.per_life,
    CONCAT_WS(' ', CAST(l.life AS TEXT), CAST(w.lead_in AS TEXT), CAST(w.cycle AS TEXT), CAST(w.per_life AS TEXT))
        AS schedule
FROM works AS w
JOIN element_lives AS l ON l.element = w.element
