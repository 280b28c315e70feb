-- One row: an element's billed work under one wording, with its `key` and the wording by which version 0.2 knew it.
-- Key: none; layers that share a wording may differ in the rest.
SELECT DISTINCT
    w.element, CAST(w.rule AS BIGINT) AS rule, w.unit, CONCAT_WS(', ', w.name, w.details) AS wording, k.key,
    f.name AS former_name,
    CASE WHEN f.name IS NOT NULL THEN CONCAT_WS(', ', f.name, f.details) END AS former_wording,
    f.name || ', ' || f.original AS first_wording
FROM element_works AS w
JOIN work_wordings AS k ON k.element = w.element AND k.layer = w.layer AND k.extra = w.extra
LEFT JOIN former_wordings AS f ON f.element = w.element AND f.layer = w.layer AND f.extra = w.extra
WHERE w.is_billed
