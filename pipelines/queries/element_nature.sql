-- One row: what the element is, and how many are of its type.
WITH counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY class, type_label) AS of_type FROM element_natures
),

claims AS (
    SELECT element, STRING_AGG(trait, ' ' ORDER BY trait) AS supplied FROM nature_claims
    WHERE is_first AND element = parameter('element')
    GROUP BY element
)

SELECT
    n.role, n.role_title, n.role_evidence, n.make, n.make_evidence, COALESCE(n.material, n.material_title) AS material,
    n.material_evidence, n.is_external, n.is_underground, n.is_inferred IS TRUE AS is_inferred, n.type_label, n.class,
    n.of_type, c.supplied
FROM counted AS n
LEFT JOIN claims AS c ON c.element = n.element
WHERE n.element = parameter('element')
