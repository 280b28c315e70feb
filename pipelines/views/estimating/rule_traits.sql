-- One row: what a rule of `works` asks of an element's nature. A rule that has only what version 0.2 knew
-- `keeps_wording`: its lines are chosen and named as they were then.
-- Key: rule
SELECT
    row AS rule, role, make, underground, system,
    COALESCE(role, make, system) IS NULL AND underground IS NULL AND NOT matches(
        details, '* марка *|* основа *|* размеры *|* система *|* часть *'
    ) AS keeps_wording
FROM works
