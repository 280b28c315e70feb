-- One row: an element, with the words that the passport has for it under one `item`, if any, and its weight there.
-- Key: element, item
WITH uses AS (
    SELECT element, building, name, 'outer_walls' AS item, 'walls' AS vocabulary, area AS weight, is_buried AS is_minor
    FROM placed_parts
    WHERE part = 'outer_wall' AND NOT is_free_standing
    UNION ALL
    SELECT element, building, name, 'inner_walls' AS item, 'walls' AS vocabulary, area AS weight, is_buried AS is_minor
    FROM placed_parts
    WHERE part = 'inner_wall'
    UNION ALL
    SELECT element, building, name, 'floors' AS item, 'floors' AS vocabulary, area AS weight, is_on_ground AS is_minor
    FROM placed_parts
    WHERE part = 'floor'
    UNION ALL
    SELECT
        element,
        building,
        name,
        'roofing' AS item,
        'roofing' AS vocabulary,
        COALESCE(sky_area, area) AS weight,
        FALSE AS is_minor
    FROM placed_parts
    WHERE part IN ('roof', 'roof_slab') AND COALESCE(is_roof, TRUE)
    UNION ALL
    SELECT
        element,
        building,
        name,
        'facade' AS item,
        'facade' AS vocabulary,
        COALESCE(side_area, area) AS weight,
        FALSE AS is_minor
    FROM placed_parts
    WHERE part IN ('outer_wall', 'facade', 'curtain_wall') AND NOT is_free_standing AND COALESCE(side_area, 1.0) > 0
    UNION ALL
    SELECT
        element, building, name, 'insulation' AS item, 'insulation' AS vocabulary, area AS weight, is_buried AS is_minor
    FROM placed_parts
    WHERE part IN ('outer_wall', 'facade')
    UNION ALL
    SELECT element, building, name, 'windows' AS item, 'windows' AS vocabulary, area AS weight, FALSE AS is_minor
    FROM placed_parts
    WHERE part = 'window' AND COALESCE(is_outer, TRUE)
    UNION ALL
    SELECT
        element,
        building,
        name,
        'stairs' AS item,
        'stairs' AS vocabulary,
        1.0 AS weight,
        COALESCE(is_outer, FALSE) AS is_minor
    FROM placed_parts
    WHERE part = 'stair'
),

-- An element of no material may say what it is in its name.
layers AS (
    SELECT
        u.element, u.building, u.item, u.vocabulary, COALESCE(u.weight, 1.0) AS weight, u.is_minor,
        -- A precast unit, or a material known only by its grade, is worded by what it proved to be.
        CASE WHEN m.position = n.main_position AND n.make = 'precast' THEN 'сборный железобетон'
            WHEN m.position = n.main_position AND m.material_group IN ('concrete', 'steel') THEN n.material_kind
            ELSE COALESCE(m.material, u.name)
        END AS wording,
        COALESCE(m.material, u.name) AS material, m.material IS NULL AS is_by_name,
        CAST(COALESCE(m.position, 0) AS INTEGER) AS position, COALESCE(m.share, 1.0) AS share, m.material_group
    FROM uses AS u
    LEFT JOIN element_materials AS m ON m.element = u.element
    LEFT JOIN element_natures AS n ON n.element = u.element
),

stacks AS (
    SELECT
        element, MIN(position) AS first_position, MAX(position) AS last_position,
        MIN(CASE WHEN material_group = 'insulation' THEN position END) AS insulation
    FROM layers
    WHERE item = 'facade'
    GROUP BY element
),

-- Files list layers from either side. The outer one is that with less wall between it and the insulation.
sides AS (
    SELECT
        l.element,
        SUM(CASE WHEN l.position < s.insulation AND COALESCE(l.material_group, '') <> 'air' THEN l.share ELSE 0.0 END)
        - SUM(
            CASE
                WHEN
                    l.position > s.insulation AND COALESCE(l.material_group, '') NOT IN ('air', 'insulation')
                    THEN l.share
                ELSE 0.0
            END
        ) AS lean
    FROM layers AS l JOIN stacks AS s ON s.element = l.element
    WHERE l.item = 'facade'
    GROUP BY l.element
),

worded AS (
    SELECT
        l.element, l.building, l.item, l.weight, l.is_minor, l.material, l.is_by_name, l.position,
        filled(lookup('structure_words', 'title', 'item', l.vocabulary, 'material', l.words)) AS title,
        -- A covering is the likeliest layer, and a wall or a floor is its thickest.
        CASE WHEN l.item IN ('roofing', 'facade', 'windows')
                THEN CAST(lookup('structure_words', 'row', 'item', l.vocabulary, 'material', l.words) AS DOUBLE)
            ELSE -l.share
        END AS precedence,
        lookup('structure_words', 'row', 'item', l.vocabulary, 'material', l.words) AS table_row
    FROM (
        SELECT
            *, CASE WHEN lookup('structure_words', 'is_user', 'item', vocabulary, 'material', material) THEN material
                ELSE COALESCE(wording, material)
            END AS words
        FROM layers
    ) AS l
    LEFT JOIN stacks AS s ON s.element = l.element
    LEFT JOIN sides AS d ON d.element = l.element
    WHERE l.item <> 'facade'
        OR l.position = s.first_position AND d.lean < 0.05
        OR l.position = s.last_position AND d.lean > -0.05
),

ranked AS (
    SELECT
        element, building, item, weight, is_minor, material, is_by_name, title,
        ROW_NUMBER() OVER (PARTITION BY element, item ORDER BY title IS NULL, precedence, table_row, position) AS place
    FROM worded
)

SELECT element, building, item, title, weight, is_minor, CASE WHEN NOT is_by_name THEN material END AS material
FROM ranked
WHERE place = 1
UNION ALL
SELECT
    element, building, 'foundation' AS item,
    CASE
        WHEN role = 'pile' THEN 'свайный'
        WHEN role = 'raft' THEN 'плитный'
        WHEN role = 'strip_footing' THEN 'ленточный'
        WHEN role = 'pad_footing' THEN 'столбчатый'
        WHEN role = 'pile_cap' THEN 'ростверк'
        WHEN predefined_type IN ('FOOTING_BEAM', 'CAISSON_FOUNDATION')
            THEN lookup('type_titles', 'title', 'predefined_type', predefined_type)
        WHEN
            quantity(element, 'Width') > 4
            OR volume / quantity(element, 'Height') > 60 AND volume > 0.4 * buried_area * quantity(element, 'Height')
            THEN 'плитный'
        WHEN quantity(element, 'Length') < 2.5 * quantity(element, 'Width') THEN 'столбчатый'
        WHEN volume IS NOT NULL THEN 'ленточный'
    END AS title,
    -- Piles carry whatever lies on them.
    CASE WHEN role = 'pile' THEN 1000.0 ELSE 1.0 END * COALESCE(volume, 1.0) AS weight,
    FALSE AS is_minor, CAST(NULL AS TEXT) AS material
FROM (SELECT p.*, n.role FROM placed_parts AS p JOIN element_natures AS n ON n.element = p.element) AS parts
WHERE part = 'foundation'
