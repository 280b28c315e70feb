-- One row: an impact or a period, with the life-cycle stage that it belongs to: the one in its own property set, else
-- the element's only one. Same-named sets are paired in order, so `is_ambiguous` when only some of them have the value.
WITH counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY element, key, set_name) AS entries FROM facts_stage
),

stages AS (
    SELECT element, set_name, entry, entries,
        COALESCE(lookup('life_words', 'title', 'subject', 'stage', 'name', text),
            CASE WHEN NOT matches(text, 'Not*Defined|Не*задано|Unset') THEN text END) AS stage
    FROM counted
    WHERE key = 'stage_name'
),

sole AS (
    SELECT element, COUNT(*) AS stages, MIN(stage) AS stage FROM stages GROUP BY element
),

paired AS (
    SELECT c.element, c.key, c.text, c.low, c.high, c.mean, c.unit, COALESCE(c.number, c.mean) AS number,
        CASE WHEN s.entries = c.entries THEN s.stage WHEN o.stages = 1 AND c.entries = 1 THEN o.stage END AS stage,
        NOT COALESCE(s.entries = c.entries, COALESCE(o.stages, 1) = 1 AND c.entries = 1) AS is_ambiguous
    FROM counted AS c
    LEFT JOIN stages AS s ON s.element = c.element AND s.set_name = c.set_name AND s.entry = c.entry
    LEFT JOIN sole AS o ON o.element = c.element
    WHERE c.key <> 'stage_name'
)

SELECT element, key, text, number, low, high, mean, unit, is_ambiguous, COALESCE(stage, 'Не задана') AS stage
FROM paired
