-- One row: an item of the declaration or of the building permit that differs between the versions.
-- Key: none; premises may be alike.
WITH fields AS (
    SELECT
        'declaration' AS document, COALESCE(n.item, o.item) AS item, COALESCE(n.title, o.title) AS title,
        COALESCE(n.unit, o.unit) AS unit,
        COALESCE(n.section, o.section) AS section,
        o.text AS old_text,
        n.text AS new_text
    FROM old_printed_declaration_fields AS o
    FULL JOIN printed_declaration_fields AS n ON n.id = o.id
    UNION ALL
    SELECT
        'permit' AS document, COALESCE(n.item, o.item) AS item, COALESCE(n.title, o.title) AS title,
        COALESCE(n.unit, o.unit) AS unit,
        COALESCE(n.section, o.section) AS section,
        o.text AS old_text,
        n.text AS new_text
    FROM old_printed_permit_fields AS o
    FULL JOIN printed_permit_fields AS n ON n.id = o.id
),

houses AS (
    SELECT COUNT(*) AS houses FROM buildings
),

earlier AS (
    SELECT o.*, p.new_element FROM old_filed_premises AS o
    LEFT JOIN version_pairs AS p ON p.thing = o.thing AND p.old_element = o.element
),

cells AS (
    SELECT
        COALESCE(n.item, o.item) AS item,
        COALESCE(n.subject, o.subject) AS subject,
        COALESCE(n.title, o.title) AS title,
        COALESCE(n.place, o.place) AS place, o.text AS old_text, n.text AS new_text, o.summary AS old_summary,
        n.summary AS new_summary, o.element IS NULL OR n.element IS NULL AS is_whole
    FROM earlier AS o
    FULL JOIN
        filed_premises AS n
        ON n.thing = o.thing AND n.element = o.new_element AND n.item = o.item AND n.place = o.place
)

SELECT
    f.document,
    f.item,
    CONCAT_WS(', ', CASE WHEN h.houses > 1 THEN regexp_extract(f.section, ': (.+)$') END, f.title, f.unit) AS title,
    f.old_text, f.new_text
FROM fields AS f
CROSS JOIN houses AS h
WHERE f.old_text IS DISTINCT FROM f.new_text
UNION ALL
SELECT
    'declaration' AS document, item,
    CONCAT(
        subject, ': ', CASE WHEN NOT is_whole THEN title WHEN old_summary IS NULL THEN 'добавлено' ELSE 'исключено' END
    ) AS title,
    CASE WHEN is_whole THEN old_summary ELSE old_text END AS old_text,
    CASE WHEN is_whole THEN new_summary ELSE new_text END AS new_text
FROM cells
WHERE CASE WHEN is_whole THEN place = 1 ELSE (old_text IS DISTINCT FROM new_text) END
