-- One row: an element with a known life, and the day on which it is due to be replaced. A stated age or residual life
-- counts from the date of assessment. Every document takes the day from here.
-- Key: element
SELECT
    l.element,
    CASE
        WHEN
            COALESCE(l.stated_age, l.stated_residual) IS NOT NULL
            THEN add_years(figure('service_life.date'), s.remaining_life)
        ELSE add_years(s.start, l.life)
    END AS life_end
FROM element_lives AS l
JOIN life_starts AS s ON s.element = l.element
