-- One row: an element's impact under one indicator at one stage, in the indicator's unit. It occurs `times` in one life
-- and `period_times` in the study period; each is null when unknown. A value per unit serves where no total is given.
-- Key: element, stage, indicator
WITH stated AS (
    SELECT *, regexp_extract(key, '^stage_(?:total|rate)_(.+)') AS indicator, key LIKE 'stage_rate%' AS is_rate
    FROM stage_facts
    WHERE key LIKE 'stage_total%' OR key LIKE 'stage_rate%'
),

preferred AS (
    SELECT *, SUM(CASE WHEN is_rate THEN 0 ELSE 1 END) OVER (PARTITION BY element, stage, indicator) AS totals
    FROM stated
),

measures AS (
    SELECT element, stage, MIN(text) AS measure FROM stage_facts WHERE key = 'stage_unit' GROUP BY element, stage
),

masses AS (
    SELECT element, SUM(mass) AS mass FROM element_materials GROUP BY element HAVING COUNT(mass) = COUNT(*)
),

in_period AS (
    SELECT s.element, s.stage, COALESCE(e.events, 0) AS events
    FROM life_schedules AS s
    LEFT JOIN (SELECT schedule, SUM(events) AS events FROM life_events GROUP BY schedule) AS e
        ON e.schedule = s.schedule
    WHERE s.stage IS NOT NULL
),

scaled AS (
    SELECT p.element, o.building, o.class = 'IfcBuilding' AS is_building, p.stage, p.number, p.low, p.high, p.mean,
        p.is_ambiguous, i.row AS place, i.indicator, i.title, i.unit, l.estimated_life, l.life, l.replacements,
        c.cycle, c.services, n.events,
        lookup('life_words', 'meaning', 'subject', 'stage', 'name', p.stage) AS recurrence,
        -- Energy typed as a bare number may be in joules, megajoules or kilowatt-hours.
        CASE WHEN p.unit IN ('J', 'kg', 'm3') OR p.unit IS NULL AND i.unit <> 'МДж' THEN i.scale END * CASE
            WHEN NOT p.is_rate OR matches(u.measure, 'шт|штук*|pcs|piece*|item|each') THEN 1.0
            WHEN matches(u.measure, 'м 3|куб м|cubic*met*') THEN q.volume
            WHEN matches(u.measure, 'м 2|кв м|square*met*') THEN q.area
            WHEN matches(u.measure, 'м|пог м|п м|metre|meter') THEN q.length
            WHEN matches(u.measure, 'кг|kg|kilogram') THEN COALESCE(q.declared_mass, m.mass)
            WHEN matches(u.measure, 'т|tonne') THEN COALESCE(q.declared_mass, m.mass) / 1000
        END AS scale
    FROM preferred AS p
    JOIN objects AS o ON o.element = p.element
    JOIN impact_indicators AS i ON i.indicator = p.indicator
    LEFT JOIN element_lives AS l ON l.element = p.element
    LEFT JOIN service_cycles AS c ON c.element = p.element AND c.stage = p.stage
    LEFT JOIN in_period AS n ON n.element = p.element AND n.stage = p.stage
    LEFT JOIN measures AS u ON u.element = p.element AND u.stage = p.stage
    LEFT JOIN element_quantities AS q ON q.element = p.element
    LEFT JOIN masses AS m ON m.element = p.element
    WHERE NOT p.is_rate OR p.totals = 0
)

SELECT element, building, is_building, stage, recurrence, is_ambiguous, place, indicator, title, unit, estimated_life,
    replacements, number * scale AS impact, low * scale AS low, high * scale AS high, mean * scale AS mean,
    CASE WHEN is_ambiguous THEN NULL WHEN cycle IS NOT NULL OR recurrence = 'service' THEN services
        ELSE 1.0 END AS times,
    CASE WHEN is_ambiguous THEN NULL
        WHEN cycle IS NOT NULL OR recurrence = 'service' THEN CAST(events AS DOUBLE)
        WHEN recurrence = 'use' THEN setting('study_period') / life
        WHEN stage = 'Замена' THEN CAST(replacements AS DOUBLE)
        ELSE replacements + 1.0
    END AS period_times
FROM scaled
