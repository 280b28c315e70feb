-- One row: a file, with the fields of its name by clause 1.8: contract, stage, section, structure and part.
-- Key: file
WITH stems AS (
    SELECT f.file, f.name, f.schema, regexp_extract(f.name, '([^/]*?)(?:\.[^./]*)?$') AS stem,
        f.schema LIKE 'LandXML%' OR r.file IS NOT NULL AS is_road
    FROM files AS f
    LEFT JOIN road_files AS r ON r.file = f.file
),

judged AS (
    SELECT *, stem ~ '^[0-9А-ЯЁA-Z][^_\s]*_П(_[А-ЯЁA-Z][^_\s]*(_[0-9А-ЯЁA-Z][^_\s]*(_[0-9А-ЯЁA-Z].*)?)?)?$' AS is_proper
    FROM stems
),

-- The section is optional, so the third field is one only when it is the code of a section.
fields AS (
    SELECT *, CASE WHEN is_proper THEN regexp_extract(stem, '^[^_]+_П_(.+)$') END AS rest FROM judged
)

SELECT file, name, schema, is_proper, is_road,
    regexp_extract(rest, '^((?:ПЗ|ППО|ТКР|ИЛО|ПОС|ПОД|ООС|ПБ|СМ)[\d.]*)(?:_|$)') AS section,
    filled(REPLACE(regexp_extract(rest, '^(?:(?:ПЗ|ППО|ТКР|ИЛО|ПОС|ПОД|ООС|ПБ|СМ)[\d.]*(?:_|$))?(.*)$'), '_', ' '))
        AS structure
FROM fields
