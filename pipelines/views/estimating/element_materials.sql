-- One row: a material or layer of a counted physical element; an element with none has one row with a null material.
-- `volume` is null where the share is unknown, and for products (doors, pipes), whose body is not all material.
-- `density_source` is `user`, `model`, `name` (a grade such as D500) or `typical`, which is an estimate.
-- Key: element, position
WITH owners AS (
    SELECT DISTINCT element FROM material_layers
    WHERE material IS NOT NULL
),

-- Rebar, fittings and railings are not made of their host's material.
sourced AS (
    SELECT
        e.*,
        CASE
            WHEN own.element IS NOT NULL THEN e.element
            WHEN NOT is_a(e.class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
                AND (e.class <> 'IfcRailing' OR e.whole_class = 'IfcRailing') THEN above.element
        END AS owner
    FROM element_quantities AS e
    LEFT JOIN owners AS own ON own.element = e.element
    LEFT JOIN owners AS above ON above.element = e.whole
),

named AS (
    SELECT
        s.element, s.guid, s.building, s.storey, s.class, s.whole_class, s.status, s.declared_mass,
        CASE WHEN m.has_own_volume AND m.thickness > 0 THEN s.volume * m.share / m.thickness ELSE s.area END AS area,
        s.volume AS element_volume, COALESCE(m.position, 1) AS position, m.profile,
        -- Renga's library gives paint and laminate 0.7, which is no density of a solid.
        CASE WHEN m.density >= 5 THEN m.density END AS stated_density,
        filled(m.material) AS modelled,
        CASE WHEN s.owner IS NULL THEN 1.0 ELSE COALESCE(t.share, m.share) END AS share,
        CASE WHEN s.owner IS NULL OR m.share = 1 THEN COALESCE(m.thickness, s.thickness) ELSE m.thickness END
            AS thickness,
        NOT is_a(s.class, 'IfcDoor|IfcWindow|IfcDistributionElement|IfcFurnishingElement|IfcTransportElement')
        AND NOT is_a(s.class, 'IfcGeographicElement|IfcCurtainWall')
        AND COALESCE(s.road_kind, '') NOT IN ('cut', 'ground') AS is_solid
    FROM sourced AS s
    LEFT JOIN material_layers AS m ON m.element = s.owner
    LEFT JOIN thick_bodies AS t ON t.element = s.element AND t.position = m.position
),

-- The main layer is what `element_natures` says that it is.
judged AS (
    SELECT
        l.*, CASE WHEN n.main_position = l.position THEN n.material ELSE l.modelled END AS material,
        CASE WHEN n.main_position = l.position THEN n.material_group END AS main_group,
        CASE WHEN n.main_position = l.position THEN n.material_kind END AS main_kind,
        l.is_solid AND r.substance NOT IN ('none', 'product', 'service') AS is_bulk,
        CASE WHEN n.main_position <> l.position OR COALESCE(n.material_source, '') <> 'user' THEN l.stated_density END
            AS model_density
    FROM named AS l
    JOIN element_natures AS n ON n.element = l.element
    JOIN roles AS r ON r.role = n.role
),

grouped AS (
    SELECT
        l.*, COALESCE(l.main_group, m.material_group) AS material_group, COALESCE(m.is_user, FALSE) AS is_user,
        COALESCE(m.density, CASE WHEN m.material_group IS NULL
                THEN lookup('material_groups', 'density', 'material', l.main_kind)
        END) AS table_density,
        COALESCE(m.density_reference, CASE WHEN m.material_group IS NULL
                THEN lookup('material_groups', 'source', 'material', l.main_kind)
        END) AS table_source,
        CASE WHEN matches(l.material, '*бетон*|*блок*|*силикат*|* aac *')
                THEN to_number(regexp_extract(l.material, '(?i)(?:^|[^\pL])[DД][ -]?([1-9]\d{2,3})(?:\D|$)'))
        END AS grade_density
    FROM judged AS l
    LEFT JOIN material_natures AS m ON m.material = l.material
),

dense AS (
    SELECT
        *, CASE WHEN is_bulk THEN element_volume * share END AS volume,
        COALESCE(CASE WHEN is_user THEN table_density END, model_density, grade_density, table_density) AS density,
        CASE
            WHEN is_user AND table_density IS NOT NULL THEN 'user'
            WHEN model_density IS NOT NULL THEN 'model'
            WHEN grade_density IS NOT NULL THEN 'name'
            WHEN table_density IS NOT NULL THEN 'typical'
        END AS density_source,
        -- Tubes and mullions are commonly drawn solid, which would multiply their mass.
        COALESCE(material_group IN ('steel', 'aluminium', 'copper', 'metal'), FALSE)
        AND (is_a(class, 'IfcRailing|IfcBuildingElementProxy') OR is_a(whole_class, 'IfcCurtainWall'))
            AS may_be_hollow
    FROM grouped
)

SELECT
    element, guid, building, storey, class, status, position, material, material_group, profile, share, thickness,
    area, is_bulk, element_volume, volume, density, density_source,
    CASE WHEN density_source IN ('user', 'typical') THEN table_source END AS density_reference,
    COALESCE(CASE WHEN share = 1 THEN declared_mass END, CASE WHEN NOT may_be_hollow THEN volume * density END) AS mass,
    COALESCE(share = 1 AND declared_mass IS NOT NULL, FALSE) AS is_mass_declared
FROM dense
