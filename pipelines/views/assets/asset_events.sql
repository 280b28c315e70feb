-- One row: what is next due for an asset at the date of assessment. A replacement stays due once its date has passed,
-- and a repair until it is marked done.
-- Key: element, activity
WITH counted AS (
    SELECT
        *, to_date(
            figure('service_life.date')) AS assessed, GREATEST(
            0.0,
            FLOOR((days_between(in_service, figure('service_life.date')) / 365.25 - lead_in) / cycle)
        ) AS passed
    FROM asset_services
    LEFT JOIN (SELECT element, last_service FROM asset_facts) AS done USING (element)
),

-- Calendar months are uneven, so the count of past services may be one short.
services AS (
    SELECT
        element, activity, cycle,
        CASE WHEN last_service IS NOT NULL AND activity = 'Обслуживание' THEN add_years(last_service, cycle)
            WHEN add_years(in_service, lead_in + passed * cycle) >= assessed
                THEN add_years(in_service, lead_in + passed * cycle)
            ELSE add_years(in_service, lead_in + (passed + 1) * cycle)
        END AS due
    FROM counted
),

dated AS (
    SELECT element, 'Ремонт' AS activity, repair_date AS due FROM asset_facts
    WHERE NOT is_repaired
    UNION ALL
    SELECT element, 'Капитальный ремонт' AS activity, overhaul_date AS due FROM asset_facts
    WHERE NOT is_overhauled
    UNION ALL
    SELECT element, 'Окончание гарантии' AS activity, warranty_end AS due FROM assets
    WHERE warranty_end >= to_date(figure('service_life.date'))
),

events AS (
    SELECT element, activity, cycle, due FROM services
    UNION ALL
    SELECT element, activity, NULL AS cycle, due FROM dated
    WHERE due IS NOT NULL
    UNION ALL
    SELECT element, 'Замена' AS activity, NULL AS cycle, life_end AS due FROM assets
    WHERE life IS NOT NULL
)

SELECT
    a.element, a.guid, a.building, a.name, a.inventory_number, a.responsible, e.activity, e.cycle, e.due,
    e.due < to_date(figure('service_life.date')) AS is_overdue
FROM events AS e
JOIN assets AS a ON a.element = e.element
