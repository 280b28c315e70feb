-- One row: a reinforcing element or a member of rolled steel, with its mass in kg. A mesh or a proxy is often drawn solid, so
-- only its declared mass counts. Rebar of another material, such as a composite, needs a density of its own.
-- Key: element
WITH made_of AS (
    SELECT
        element, MIN(material) AS material, MIN(profile) AS profile, MIN(density) AS density,
        MIN(material_group) AS material_group, COUNT(DISTINCT material) AS materials
    FROM element_materials
    GROUP BY element
),

candidates AS (
    SELECT
        i.*, m.material, m.material_group, m.materials, n.role = 'rebar' AS is_rebar,
        COALESCE(fact(i.element, 'steel_profile'), m.profile, i.name) AS profile,
        COALESCE(m.density, CASE WHEN NOT matches(CONCAT_WS(' ', m.material, i.name), '*композит*|*пластик*|* аск *')
                THEN lookup('material_groups', 'density', 'material', 'сталь')
        END) AS density,
        COALESCE(i.length, fact_number(i.element, 'bar_length')) AS run,
        COALESCE(fact(i.element, 'steel_grade'), fact(i.element, 'rebar_class')) AS stated_grade,
        regexp_extract(CONCAT_WS(' ', m.material, i.name), '(?:^|[^\pL\d])([AАBВ]р?-?[2-8]\d0[A-CСП]?)(?:[^\pL\d]|$)')
            AS named_class
    FROM specified_items AS i
    JOIN made_of AS m ON m.element = i.element
    JOIN element_natures AS n ON n.element = i.element
    WHERE n.role IN ('rebar', 'beam', 'lintel', 'column', 'member', 'rafter', 'stringer', 'plate', 'pile')
)

SELECT
    element, guid, building, class, whole, name, standard, profile, is_rebar, diameter_mm,
    COALESCE(stated_grade, CASE WHEN is_rebar THEN named_class ELSE material END) AS grade,
    COALESCE(
        declared_mass, CASE WHEN class NOT IN ('IfcReinforcingMesh', 'IfcBuildingElementProxy') THEN density * COALESCE(
                    volume, CASE WHEN is_rebar THEN PI() * diameter_mm * diameter_mm / 4000000 * run END
                )
        END
    ) AS mass
FROM candidates
WHERE is_rebar OR materials <= 1 AND material_group = 'steel'
