-- One row: an activity that recurs in an element's life. `services` is the number of whole cycles in its estimated life
-- (ГОСТ Р 58907, table Г.3); `per_life`, those that begin before it is replaced at its actual utilisation.
-- Key: element, activity, stage
WITH periods AS (
    SELECT element, stage, SUM(number) AS cycle,
        SUM(CASE WHEN key = 'stage_lead_in' THEN number ELSE 0.0 END) AS lead_in
    FROM stage_facts
    WHERE key IN ('stage_lead_in', 'stage_duration', 'stage_lead_out') AND (NOT is_ambiguous OR stage = 'Не задана')
    GROUP BY element, stage
    HAVING COUNT(*) = COUNT(DISTINCT key)
        AND COUNT(*) = SUM(CASE WHEN number >= 0 AND COALESCE(unit, 'year') = 'year' THEN 1 ELSE 0 END)
),

activities AS (
    SELECT element, stage, MIN(text) AS activity FROM stage_facts WHERE key = 'stage_activity' GROUP BY element, stage
)

SELECT p.element, p.stage, COALESCE(a.activity, NULLIF(p.stage, 'Не задана'), 'Обслуживание') AS activity,
    p.lead_in, p.cycle, FLOOR(ROUND(l.estimated_life / p.cycle, 6)) AS services,
    GREATEST(0.0, LEAST(
        FLOOR(ROUND(GREATEST(l.estimated_life, l.life) / p.cycle, 6)), CEIL(ROUND((l.life - p.lead_in) / p.cycle, 6))
    )) AS per_life
FROM periods AS p
LEFT JOIN element_lives AS l ON l.element = p.element
LEFT JOIN activities AS a ON a.element = p.element AND a.stage = p.stage
WHERE p.cycle > 0
    AND COALESCE(lookup('life_words', 'meaning', 'subject', 'stage', 'name', p.stage), 'use') IN ('use', 'service')
