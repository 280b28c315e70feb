-- One row: an element of an engineering system, by its membership or its property, with the system's Russian title.
-- Key: element
WITH members AS (
    SELECT r.child AS element, s.predefined_type, s.long_name, s.name, s.object_type
    FROM relations AS r
    JOIN objects AS s ON s.element = r.parent
    WHERE r.kind = 'membership' AND s.class IN ('IfcSystem', 'IfcDistributionSystem', 'IfcDistributionCircuit')
    UNION ALL
    SELECT
        element, CAST(NULL AS TEXT) AS predefined_type, CAST(NULL AS TEXT) AS long_name,
        fact(element, 'system_name') AS name, CAST(NULL AS TEXT) AS object_type
    FROM physical_elements
    WHERE fact(element, 'system_name') IS NOT NULL
),

titled AS (
    SELECT
        element, COALESCE(filled(long_name), filled(name)) AS system,
        COALESCE(
            lookup('system_titles', 'title', 'name', long_name), lookup('system_titles', 'title', 'name', name),
            lookup('system_titles', 'title', 'name', object_type),
            lookup('system_titles', 'title', 'name', predefined_type)
        ) AS known,
        COALESCE(
            lookup('system_kinds', 'kind', 'name', predefined_type), lookup('system_kinds', 'kind', 'name', long_name),
            lookup('system_kinds', 'kind', 'name', name), lookup('system_kinds', 'kind', 'name', object_type)
        ) AS kind
    FROM members
),

ranked AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY element ORDER BY known IS NULL, kind IS NULL, system) AS place FROM titled
)

SELECT
    element, system, COALESCE(kind, lookup('system_kinds', 'kind', 'name', known)) AS system_kind,
    -- Revit numbers each connected stretch of a system: «П1 12».
    COALESCE(known, 'система ' || plain_name(regexp_extract(system, '^(.*?\pL.*?)(?: \d+)?$'))) AS system_title
FROM ranked
WHERE place = 1
