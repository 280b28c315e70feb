-- One row: a part left to the built-in factors, with the dataset that suits it, if any.
-- A product, such as a door, is matched whole by the first rule that any of its materials fits, and is then one row.
-- Key: element, position
WITH rest AS (
    SELECT p.*, k.words, k.grade AS known_grade
    FROM (SELECT *, COUNT(user_row) OVER (PARTITION BY element) AS named_parts FROM carbon_parts) AS p
    JOIN carbon_kinds AS k ON k.element = p.element AND k.position = p.position
    LEFT JOIN carbon_by_model AS own ON own.element = p.element
    WHERE p.user_row IS NULL AND own.element IS NULL
),

graded AS (
    SELECT
        *,
        regexp_extract(
            CONCAT_WS(' | ', material, fact(element, 'concrete_class'), known_grade),
            '(?:^|[^\pL])((?:[BВ][ -]?|[bв])\d\d?(?:[.,]5)?|[CСcс] ?\d\d?/\d\d|[MМmм][ -]?[1-9][05]0)(?:\D|$)'
        ) AS grade,
        material_group AS kind
    FROM rest
),

found AS (
    SELECT
        *,
        -- A user's row, and one for a whole name, see the name as the model spells it.
        LEAST(
            lookup(
                'carbon_matches', 'row', 'material', material, 'material_group', kind, 'grade', grade, 'class', class
            ),
            lookup('carbon_matches', 'row', 'material', words, 'material_group', kind, 'grade', grade, 'class', class)
        ) AS match_row
    FROM graded
),

suited AS (
    SELECT
        f.*, m.caveat, m.fill,
        -- A metal roof or facade is commonly drawn as a thick solid, and an aluminium profile with no cavity.
        CASE
            WHEN f.is_mass_declared OR COALESCE(f.kind, '') NOT IN ('steel', 'aluminium') THEN f.mass
            WHEN f.kind = 'steel' AND NOT is_a(f.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering') THEN f.mass
            WHEN f.volume / f.area <= 0.02 THEN f.mass
        END AS credible_mass,
        CASE WHEN f.is_bulk OR m.class IS NOT NULL AND f.named_parts = 0 THEN m.dataset END AS dataset
    FROM found AS f
    LEFT JOIN carbon_matches AS m ON m.row = f.match_row
),

ranked AS (
    SELECT
        *, COUNT(dataset) OVER (PARTITION BY element) AS matched_parts,
        ROW_NUMBER() OVER (PARTITION BY element ORDER BY is_unmatched, match_row, position) AS choice
    FROM (SELECT *, dataset IS NULL AS is_unmatched FROM suited) AS marked
)

SELECT
    element, building, position, material, dataset, caveat, volume * COALESCE(fill, 1.0) AS volume, area, length,
    credible_mass * COALESCE(fill, 1.0) AS mass, density,
    density_source
FROM ranked
WHERE is_bulk OR matched_parts = 0 OR choice = 1
