-- One row: a part left to the built-in factors, with its quantity and factors; they are null when no dataset suits it.
-- Key: element, position, is_added
WITH parts AS (
    SELECT
        element, position, material, dataset, caveat, volume, area, length, mass, density, density_source,
        FALSE AS is_added
    FROM carbon_matched
    UNION ALL
    SELECT
        m.element, m.position, 'Арматура по коэффициенту армирования' AS material, 'rebar' AS dataset,
        CAST(NULL AS TEXT) AS caveat, m.volume, m.area, m.length, c.rebar_mass AS mass, m.density, m.density_source,
        TRUE AS is_added
    FROM carbon_parts AS m
    JOIN carbon_concrete AS c ON c.element = m.element AND c.position = m.position
    ANTI JOIN carbon_user_rebar AS u ON u.element = m.element AND u.position = m.position
    WHERE c.rebar_mass > 0
),

-- «ρ=110-130 кг/м³» in a name gives the middle of the range.
dense AS (
    SELECT
        *, to_number(regexp_extract(material, '(\d{2,4})\s*(?:кг|kg)/[мm][3³]')) AS upper_density,
        to_number(regexp_extract(material, '(\d{2,4})\s*[-–]\s*\d{2,4}\s*(?:кг|kg)/[мm][3³]')) AS lower_density
    FROM parts
),

joined AS (
    SELECT
        p.element, p.position, p.material, p.caveat, p.is_added, p.volume, p.area, p.length, d.unit, d.thickness,
        d.gwp_a1a3, d.gwp_c3, d.gwp_c4, d.gwp_d, d.density AS dataset_density, d.scales_by_density,
        CASE WHEN d.unit IS NOT NULL THEN CONCAT_WS(', ', CONCAT(d.title, ' — ', d.source), d.source_id) END AS source,
        d.thickness IS NOT NULL AND p.volume IS NOT NULL AS is_sheet_by_volume,
        CASE WHEN d.scales_by_density THEN COALESCE(
                    CASE WHEN p.density_source <> 'typical' THEN p.density END,
                    (p.upper_density + COALESCE(p.lower_density, p.upper_density)) / 2
                )
        END AS own_density,
        -- A part that has a density but no mass may be hollow, and stays without one.
        COALESCE(p.mass, CASE WHEN p.density IS NULL THEN p.volume * d.density END, p.area * d.area_mass) AS mass
    FROM dense AS p
    LEFT JOIN (SELECT DISTINCT ON (dataset) * FROM carbon_datasets) AS d ON d.dataset = p.dataset
),

scaled AS (
    SELECT
        *,
        CASE WHEN is_sheet_by_volume THEN 1.0 / thickness ELSE COALESCE(own_density / dataset_density, 1.0) END AS scale
    FROM joined
)

SELECT
    element, position, material, is_added, CASE WHEN is_sheet_by_volume THEN 'm3' ELSE unit END AS unit,
    CASE WHEN is_sheet_by_volume THEN volume
        ELSE CASE unit WHEN 'm3' THEN volume WHEN 'm2' THEN area WHEN 'm' THEN length WHEN 't' THEN mass / 1000 END
    END AS quantity,
    ROUND(gwp_a1a3 * scale, 4) AS a1a3, gwp_c3 * scale AS c3, gwp_c4 * scale AS c4, gwp_d * scale AS d,
    CASE
        WHEN is_sheet_by_volume THEN CONCAT(source, '; пересчитано с м² на м³')
        WHEN own_density IS NOT NULL
            THEN CONCAT(source, '; пересчитано на плотность ', number_text(own_density, 0), ' кг/м³')
        ELSE source
    END AS source,
    COALESCE(caveat, CASE
        WHEN scales_by_density AND own_density IS NULL
            THEN CONCAT('принята плотность ', number_text(dataset_density, 0), ' кг/м³')
        WHEN thickness IS NOT NULL AND NOT is_sheet_by_volume THEN 'толщина не учтена'
    END) AS caveat
FROM scaled
