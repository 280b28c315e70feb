-- One row: an impact or a period, with its life-cycle stage as the model spells it: the one in its own property set,
-- else the only one among IFC4's indicators, which holds for the values too, else the element's only one.
-- Same-named sets are paired in order, so `is_ambiguous` when only some of them have the value.
-- Key: element, key, set_name, entry
WITH counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY element, key, set_name) AS entries FROM facts_stage
),

stages AS (
    SELECT element, set_name, entry, entries, text AS stage FROM counted WHERE key = 'stage_name'
),

sole AS (
    SELECT element, COUNT(*) AS stages, MIN(stage) AS stage FROM stages GROUP BY element
),

indicators AS (
    SELECT element, COUNT(*) AS stages, MIN(stage) AS stage
    FROM stages WHERE matches(set_name, '*Indicators') GROUP BY element
),

paired AS (
    SELECT c.*, s.stage AS own_stage, s.entries AS own_entries,
        CASE WHEN i.stages = 1 THEN i.stage WHEN o.stages = 1 THEN o.stage END AS common_stage,
        COALESCE(i.stages = 1, FALSE) OR COALESCE(o.stages, 1) = 1 AS has_one_stage
    FROM counted AS c
    LEFT JOIN stages AS s ON s.element = c.element AND s.set_name = c.set_name AND s.entry = c.entry
    LEFT JOIN sole AS o ON o.element = c.element
    LEFT JOIN indicators AS i ON i.element = c.element
    WHERE c.key <> 'stage_name'
)

SELECT element, key, set_name, entry, text, number, low, high, mean, unit,
    CASE WHEN own_entries = entries THEN own_stage WHEN own_entries IS NULL AND entries = 1 THEN common_stage END
        AS stage,
    NOT COALESCE(own_entries = entries, has_one_stage AND entries = 1) AS is_ambiguous
FROM paired
