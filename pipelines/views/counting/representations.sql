-- One row: a ground for not counting a physical element itself, before the user's word. `other` is counted for it, and
-- the least `place` is the ground that is given.
-- Key: element, place
WITH fillings AS (
    SELECT
        element,
        whole,
        within,
        status,
        has_body,
        has_substance,
        AVG(CAST(has_body AS DOUBLE)) OVER (PARTITION BY file, class) AS share_with_bodies,
        matches(CONCAT_WS(' ', name, type_name), '* проем *|* проемы *|* opening *|* öffnung *|* durchgang *|* void *')
            AS is_named_opening
    FROM physical_elements
    WHERE is_a(class, 'IfcDoor|IfcWindow')
),

wholes AS (
    SELECT DISTINCT whole AS element FROM physical_elements
    WHERE whole IS NOT NULL AND has_substance
),

first_materials AS (
    SELECT element, material FROM material_layers
    WHERE position = 1
),

bars AS (
    SELECT p.element, p.within, p.whole, p.status, m.material
    FROM physical_elements AS p
    LEFT JOIN first_materials AS m ON m.element = p.element
    WHERE is_a(p.class, 'IfcBeam|IfcColumn|IfcMember')
),

causes AS (
    SELECT element, CAST(NULL AS UINTEGER) AS other, 'assembly' AS cause, 1 AS place FROM split_assemblies
    UNION ALL
    SELECT p.element, p.whole AS other, 'piece' AS cause, 2 AS place
    FROM physical_elements AS p JOIN fillings AS w ON w.element = p.whole
    ANTI JOIN split_assemblies AS s ON s.element = p.whole
    WHERE w.has_substance
    UNION ALL
    SELECT p.element, p.whole AS other, 'part' AS cause, 3 AS place
    FROM physical_elements AS p ANTI JOIN split_assemblies AS s ON s.element = p.whole
    WHERE p.whole IS NOT NULL AND NOT p.has_substance
    UNION ALL
    SELECT p.element, p.within AS other, 'piece' AS cause, 4 AS place
    FROM fillings AS p JOIN fillings AS w ON w.element = p.within
    WHERE p.status = w.status AND COALESCE(w.whole <> p.element, TRUE)
    UNION ALL
    -- Revit's families of plain openings are doors, and come with sizes but with nothing to see.
    SELECT f.element, CAST(NULL AS UINTEGER) AS other, 'empty_opening' AS cause, 5 AS place
    FROM fillings AS f ANTI JOIN wholes AS w ON w.element = f.element
    WHERE NOT f.has_body AND (f.share_with_bodies > 0.5 OR f.is_named_opening AND f.share_with_bodies > 0)
    UNION ALL
    SELECT element, other, 'other_format' AS cause, 6 AS place FROM road_copies
    UNION ALL
    SELECT p.element, p.within AS other, 'cut_twin' AS cause, 7 AS place
    FROM bars AS p JOIN bars AS w ON w.element = p.within
    WHERE p.status = w.status AND COALESCE(p.material = w.material, TRUE) AND COALESCE(w.whole <> p.element, TRUE)
        AND COALESCE(p.whole <> w.element, TRUE)
)

SELECT element, other, cause, place FROM causes
