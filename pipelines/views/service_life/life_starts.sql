-- One row: an element with a known life, the date it entered service (its own, else its building's commissioning) and
-- what remains of its life. Overdue years are negative: nothing says that it has been replaced.
-- Key: element
WITH dated AS (
    SELECT
        l.element, l.life, l.stated_age, l.stated_residual,
        COALESCE(
            u.in_service, to_date(c.text), to_date('01.01.' || fact(l.element, 'commissioning_year')),
            to_date(supplied_figure('commissioning.date')), to_date(fact(l.building, 'commissioning_date')),
            to_date(figure('commissioning.date'))
        )
            AS start,
        to_date(figure('service_life.date')) AS assessed
    FROM element_lives AS l
    LEFT JOIN equipment_statements AS u ON u.element = l.element
    LEFT JOIN (
        SELECT element, text FROM life_conditions
        WHERE key = 'service_life_start'
    ) AS c
        ON c.element = l.element
),

aged AS (
    SELECT *, days_between(start, assessed) AS days FROM dated
)

SELECT
    element, start,
    COALESCE(stated_residual, life - stated_age, life - CASE WHEN days < 0 THEN 0 ELSE days END / 365.25)
        AS remaining_life
FROM aged
