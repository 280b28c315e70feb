-- One row: a rule of `works` applied to an element or to one of its layers, with the details that it wants in the name.
-- An element is billed whole when it has a code or a user's rule that names no material, and then only its finishing
-- layers are works of their own; otherwise each layer is.
-- Key: element, layer, extra
WITH billed_whole AS (
    SELECT m.element, NOT p.is_layered OR p.own_code IS NOT NULL OR NOT r.takes_layers AS is_whole, r.is_user
    FROM work_matches AS m
    JOIN work_pieces AS p ON p.element = m.element AND p.layer = m.layer
    JOIN work_rules AS r ON r.rule = m.rule
    WHERE m.layer = 0 AND m.extra = ''
)

SELECT
    m.element, m.layer, m.extra, m.rule, m.amount, r.section, r.name, r.unit, r.formula, r.factor, r.comment, r.is_user,
    r.condition, COALESCE(r.details, '') AS wanted, t.keeps_wording,
    COALESCE(CASE WHEN m.layer = 0 AND m.extra = '' THEN p.own_code END, r.work_code) AS work_code
FROM work_matches AS m
JOIN work_pieces AS p ON p.element = m.element AND p.layer = m.layer
JOIN work_rules AS r ON r.rule = m.rule
JOIN rule_traits AS t ON t.rule = m.rule
LEFT JOIN billed_whole AS b ON b.element = m.element
WHERE (
    m.extra <> '' OR (m.layer = 0) = COALESCE(b.is_whole, FALSE)
    OR m.layer > 0 AND p.own_code IS NOT NULL AND NOT p.is_main_material
    AND p.material_group IN ('plaster', 'paint', 'tile', 'flooring')
)
-- A panel of two leaves is one unit, and the user's own rule has chosen how to measure it.
AND (m.extra <> 'штуки' OR p.is_main_material AND (r.is_user OR NOT COALESCE(b.is_user, FALSE)))
