-- One row: what a row of the user's `natures` says of one trait of one element. `is_first` marks the word that stands:
-- the element's own before its assembly's, and those before its type's.
-- Key: element, trait, row, distance
WITH titled AS (
    SELECT role, fold(title) AS role_key FROM roles
    UNION
    SELECT role, fold(role) AS role_key FROM roles
),

said AS (
    SELECT n.row, n.guid, n.class, n.type_key, t.role, n.make, n.material, n.external, n.underground
    FROM (SELECT *, fold(type) AS type_key, fold(role) AS role_key FROM natures) AS n
    LEFT JOIN titled AS t ON t.role_key = n.role_key
),

cells AS (
    SELECT row, 'role' AS trait, role AS value FROM said
    UNION ALL
    SELECT row, 'make' AS trait, make AS value FROM said
    UNION ALL
    SELECT row, 'material' AS trait, material AS value FROM said
    UNION ALL
    SELECT row, 'external' AS trait, CAST(external AS TEXT) AS value FROM said
    UNION ALL
    SELECT row, 'underground' AS trait, CAST(underground AS TEXT) AS value FROM said
),

direct AS (
    SELECT l.element, s.row, 1 AS distance
    FROM element_labels AS l JOIN said AS s ON s.guid = l.guid
    UNION ALL
    SELECT l.element, s.row, 3 AS distance
    FROM (SELECT element, class, fold(type_label) AS type_key FROM element_labels) AS l
    JOIN said AS s ON s.type_key = l.type_key
    WHERE s.guid IS NULL AND (s.class IS NULL OR is_a(l.class, s.class))
),

-- Rebar and fittings are not what their host is.
reached AS (
    SELECT element, row, distance FROM direct
    UNION ALL
    SELECT l.element, d.row, d.distance + 1 AS distance
    FROM element_labels AS l JOIN direct AS d ON d.element = l.whole
    WHERE NOT is_a(l.class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
)

SELECT
    r.element, c.trait, r.row, r.distance, c.value,
    ROW_NUMBER() OVER (PARTITION BY r.element, c.trait ORDER BY r.distance, r.row) = 1 AS is_first
FROM reached AS r
JOIN cells AS c ON c.row = r.row
WHERE c.value IS NOT NULL
