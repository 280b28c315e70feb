-- One row: a part of a new element with its `mass`, and whether it is in A1–A3. With no density of its own or of its
-- dataset, a part is weighed roughly by its group, for this share alone. `mass` is null where even that is unknown.
-- Key: element, position
WITH covered AS (
    SELECT element, position, MIN(CAST(lack IS NULL AS INTEGER)) = 1 AS is_covered
    FROM carbon_items
    GROUP BY element, position
),

-- An element's own value, and a typical product's, stand for all its parts.
wholes AS (
    SELECT element, MAX(CAST(is_covered AS INTEGER)) = 1 AS is_covered FROM covered
    GROUP BY element
),

parts AS (
    SELECT
        p.element,
        p.building,
        p.position,
        p.bulk,
        p.material,
        COALESCE(c.is_covered, w.is_covered, FALSE) AS is_covered,
        p.material_group IN ('steel', 'aluminium', 'copper', 'metal') AS is_metal, m.element IS NOT NULL AS is_matched,
        m.mass AS credible_mass,
        COALESCE(m.mass, p.mass) AS mass,
        COALESCE(m.volume, p.volume, p.bulk) AS volume,
        p.area,
        d.area_mass,
        p.is_bulk,
        c.element IS NOT NULL AS is_listed,
        COALESCE(p.density, f.density, d.density, d.area_mass / d.thickness, g.density) AS density
    FROM carbon_parts AS p
    LEFT JOIN covered AS c ON c.element = p.element AND c.position = p.position
    LEFT JOIN wholes AS w ON w.element = p.element
    LEFT JOIN carbon_matched AS m ON m.element = p.element AND m.position = p.position
    LEFT JOIN (SELECT DISTINCT ON (dataset) * FROM carbon_datasets) AS d ON d.dataset = m.dataset
    LEFT JOIN carbon_user_factors AS f ON f.user_row = p.user_row
    LEFT JOIN carbon_densities AS g ON g.material_group = p.material_group
)

SELECT
    element, building, position, material, bulk, is_covered,
    CASE
        WHEN is_metal AND is_matched THEN COALESCE(credible_mass, area * area_mass)
        WHEN is_metal THEN mass
        ELSE COALESCE(mass, volume * density, CASE WHEN is_listed THEN area * area_mass END)
    END AS mass
FROM parts
