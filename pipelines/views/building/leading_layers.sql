-- One row: a layer of an element in the `family` of materials that leads its `part` of the building. Layers
-- are weighed by volume; where some have none, by count. The passport and the declaration both read this.
-- Key: none; an element may have two layers of one material.
WITH layers AS (
    SELECT
        p.element, p.building, p.part, p.class, p.predefined_type, p.name, m.material,
        COALESCE(m.share, 1.0) AS share, m.volume,
        COALESCE(
            lookup('bearing_materials', 'family', 'material', COALESCE(m.material, p.name), 'type', p.name),
            CASE
                WHEN
                    m.material_group IN ('brick', 'blocks', 'stone') OR m.position = n.main_position AND n.make = 'laid'
                    THEN 'masonry'
                WHEN m.material_group IN ('concrete', 'light_concrete')
                    THEN CASE WHEN n.make = 'precast' THEN 'precast' ELSE 'monolithic' END
                WHEN m.material_group = 'sandwich' THEN 'panels'
                WHEN m.material_group = 'wood' THEN 'timber'
                WHEN m.material_group IN ('steel', 'metal') THEN 'steel'
                WHEN m.material_group = 'framing' AND matches(m.material, '* металл*|* metal *|* steel *') THEN 'steel'
            END
        ) AS family,
        COALESCE(s.is_above, TRUE) AND NOT p.is_buried AND NOT p.is_free_standing
        AND COALESCE(p.predefined_type, '') <> 'PARAPET' AS is_typical, p.is_on_ground
    FROM placed_parts AS p
    JOIN element_materials AS m ON m.element = p.element
    JOIN element_natures AS n ON n.element = p.element
    LEFT JOIN storeys AS s ON s.element = m.storey
    WHERE p.part IN ('foundation', 'outer_wall', 'inner_wall', 'wall', 'frame', 'floor', 'facade', 'window')
),

uses AS (
    -- Insulation and finishes are often modelled as walls and slabs of their own.
    SELECT
        element, building, part, material, share, volume, family,
        CASE part WHEN 'outer_wall' THEN is_typical WHEN 'floor' THEN NOT is_on_ground ELSE TRUE END AS is_typical
    FROM layers
    WHERE part IN ('foundation', 'outer_wall', 'inner_wall', 'floor') AND family <> 'other'
    UNION ALL
    SELECT element, building, 'frame' AS part, material, share, volume, family, TRUE AS is_typical
    FROM layers
    WHERE family <> 'other' AND family <> 'masonry' AND (
            is_a(class, 'IfcColumn')
            OR part IN ('inner_wall', 'wall') AND is_typical
            AND (predefined_type = 'SHEAR' OR matches(name, '* пилон*|* монолит*'))
        )
    UNION ALL
    SELECT element, building, part, material, share, volume, material AS family, TRUE AS is_typical
    FROM layers
    WHERE part IN ('facade', 'window') AND material IS NOT NULL
        AND NOT matches(material, '* воздух *|* воздушн*|air *|luft*|unnamed')
),

-- Basement walls and parapets are concrete whatever the house is, so they count only where there are no others.
ordered AS (
    SELECT *, MAX(CASE WHEN is_typical THEN 1 ELSE 0 END) OVER (PARTITION BY building, part) AS has_typical FROM uses
),

competing AS (
    SELECT
        *,
        COUNT(volume) OVER (PARTITION BY building, part) = COUNT(element) OVER (PARTITION BY building, part)
            AS has_volumes
    FROM ordered
    WHERE is_typical OR has_typical = 0
),

weighed AS (
    SELECT *, CASE WHEN has_volumes THEN volume ELSE share END AS weight FROM competing
),

summed AS (
    SELECT *, SUM(weight) OVER (PARTITION BY building, part, family) AS family_weight FROM weighed
),

families AS (
    SELECT *, -ROUND(family_weight, 6) AS lightness
    FROM summed
),

ranked AS (
    SELECT *, FIRST_VALUE(family) OVER (PARTITION BY building, part ORDER BY lightness, family) AS leader FROM families
)

SELECT element, building, part, family, material, weight, has_volumes FROM ranked
WHERE family = leader
