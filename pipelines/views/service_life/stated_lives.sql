-- One row: a duration that the model or the user's table gives an element, and which `kind` of life it is.
-- `years` is null when the value cannot be read as one, and `kind` when its type cannot be told.
-- Key: element, kind
WITH durations AS (
    SELECT
        element, key, set_name, entry, is_own, text, low, high, unit, COALESCE(number, mean) AS years,
        COUNT(*) OVER (PARTITION BY element, key, set_name) AS entries
    FROM facts_service_life
    WHERE key IN ('service_life', 'service_life_duration')
),

types AS (
    SELECT
        element, set_name, entry, COUNT(*) OVER (PARTITION BY element, set_name) AS entries,
        lookup('life_words', 'meaning', 'subject', 'kind', 'name', text) AS kind
    FROM facts_service_life
    WHERE key = 'service_life_kind'
),

built AS (
    SELECT c.element, c.guid, c.class, c.name, c.type_name, n.type_label, n.role_title, n.material, n.material_kind
    FROM construction AS c
    JOIN element_natures AS n ON n.element = c.element
    WHERE n.is_built
),

-- A row may name the element, its type, or the two as the bill words them.
spellings AS (
    SELECT element, guid, class, name, role_title, material FROM built
    UNION ALL
    SELECT element, guid, class, type_name AS name, role_title, material FROM built
    UNION ALL
    SELECT element, guid, class, type_label AS name, role_title, material_kind AS material FROM built
),

matched AS (
    SELECT
        element,
        lookup(
            'service_lives', 'row', 'guid', guid, 'class', class, 'name', name, 'role', role_title, 'material', material
        ) AS row
    FROM spellings
),

of_user AS (
    SELECT element, MIN(row) AS row FROM matched
    GROUP BY element
),

of_equipment AS (
    SELECT element, life FROM equipment_statements
    WHERE life IS NOT NULL AND added_class IS NULL
),

stated AS (
    SELECT
        d.element, d.is_own, FALSE AS is_user, d.text, d.years, d.low, d.high, d.unit,
        CASE WHEN d.key = 'service_life' THEN 'expected'
            WHEN t.entries = d.entries THEN t.kind
            WHEN t.entries IS NULL AND d.entries = 1 THEN 'reference'
        END AS kind
    FROM durations AS d
    LEFT JOIN types AS t ON t.element = d.element AND t.set_name = d.set_name AND t.entry = d.entry
    UNION ALL
    SELECT
        u.element, FALSE AS is_own, TRUE AS is_user, CAST(NULL AS TEXT) AS text, t.years, t.years AS low,
        t.years AS high, 'year' AS unit, 'reference' AS kind
    FROM of_user AS u
    JOIN service_lives AS t ON t.row = u.row
    ANTI JOIN of_equipment AS e ON e.element = u.element
    UNION ALL
    SELECT
        element, FALSE AS is_own, TRUE AS is_user, CAST(NULL AS TEXT) AS text, life AS years, life AS low, life AS high,
        'year' AS unit, 'reference' AS kind
    FROM of_equipment
)

-- A bare number above 1000 is hours or seconds, and nothing says which.
SELECT
    element, kind, is_own, is_user, text, low, high,
    CASE WHEN COALESCE(unit, 'year') = 'year' AND high <= 1000
            AND (low > 0 OR low = 0 AND kind IN ('age', 'residual')) THEN years
    END AS years
FROM stated
