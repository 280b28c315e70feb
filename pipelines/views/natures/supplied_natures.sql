-- One row: an element of which the user has said something in `natures`.
-- Key: element
SELECT
    element,
    MIN(CASE WHEN trait = 'role' THEN value END) AS role,
    MIN(CASE WHEN trait = 'make' THEN value END) AS make,
    MIN(CASE WHEN trait = 'material' THEN value END) AS material,
    MIN(CASE WHEN trait = 'external' THEN value END) = 'true' AS is_external,
    MIN(CASE WHEN trait = 'underground' THEN value END) = 'true' AS is_underground
FROM nature_claims
WHERE is_first
GROUP BY element
