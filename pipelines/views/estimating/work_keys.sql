-- One row: an element's billed work under one wording, with its `key` and a wording that it had before: in version 0.2,
-- or before a row of `work_sets` changed it. A new name keeps the key, and a split or an added work gives another.
-- Key: none; layers that share a wording may differ in the rest.
WITH keyed AS (
    SELECT
        w.element,
        w.layer,
        w.extra,
        CAST(w.rule AS BIGINT) AS rule,
        w.unit,
        CONCAT_WS(', ', w.name, w.details) AS wording,
        s.base_wording,
        CASE WHEN s.is_added OR s.split IS NOT NULL
                THEN LEFT(uuid(CONCAT_WS('|', k.key, s.split, CASE WHEN s.is_added THEN w.name END)), 13)
            ELSE k.key
        END AS key
    FROM (
        SELECT w.*, COALESCE(s.base_extra, w.extra) AS base_extra
        FROM element_works AS w
        LEFT JOIN set_works AS s ON s.element = w.element AND s.layer = w.layer AND s.extra = w.extra
    ) AS w
    JOIN work_wordings AS k ON k.element = w.element AND k.layer = w.layer AND k.extra = w.base_extra
    LEFT JOIN set_works AS s ON s.element = w.element AND s.layer = w.layer AND s.extra = w.extra
    WHERE w.is_billed
)

SELECT
    k.element, k.rule, k.unit, k.wording, k.key, f.name AS former_name,
    CASE WHEN f.name IS NOT NULL THEN CONCAT_WS(', ', f.name, f.details) END AS former_wording,
    f.name || ', ' || f.original AS first_wording
FROM keyed AS k
LEFT JOIN former_wordings AS f ON f.element = k.element AND f.layer = k.layer AND f.extra = k.extra
UNION ALL
SELECT
    element, rule, unit, wording, key, CAST(NULL AS TEXT) AS former_name, base_wording AS former_wording,
    CAST(NULL AS TEXT) AS first_wording
FROM keyed
WHERE base_wording <> wording
UNION ALL
-- The first release knew no envelope, and said «наружных» or «внутренних» only by the label.
SELECT
    k.element, k.rule, k.unit, k.wording, k.key, regexp_replace(f.name, 'наружных |внутренних ', '') AS former_name,
    CONCAT_WS(', ', regexp_replace(f.name, 'наружных |внутренних ', ''), f.details) AS former_wording,
    regexp_replace(f.name, 'наружных |внутренних ', '') || ', ' || f.original AS first_wording
FROM keyed AS k
JOIN former_wordings AS f ON f.element = k.element AND f.layer = k.layer AND f.extra = k.extra
JOIN element_labels AS l ON l.element = k.element
WHERE COALESCE(fact_boolean(k.element, 'is_external'), fact_boolean(l.whole, 'is_external')) IS NULL
    AND regexp_extract(f.name, 'наружных |внутренних ') IS NOT NULL
