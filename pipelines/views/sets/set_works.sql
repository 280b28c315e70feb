-- One row: a work as a row of `work_sets` has changed or added it. A new name keeps the line's details, unless the row
-- was made for that very line. With a split or norms, a code of the model no longer joins its elements into one line.
-- Key: element, layer, extra
WITH found AS (
    SELECT
        w.*,
        f.row,
        f.split,
        f.amount AS own_amount,
        f.formula AS own_formula,
        f.modelled,
        s.set_name,
        s.name AS own_name,
        s.section AS own_section,
        s.unit AS own_unit,
        s.factor AS own_factor,
        s.norms,
        COALESCE(s.added, FALSE) AS is_added,
        s.name IS NOT NULL
        AND (COALESCE(s.added, FALSE) OR regexp_extract(s.pick, '(?i)(?:^|;)\s*(строка|код)\s*=') IS NOT NULL)
            AS is_named_whole
    FROM ruled_works AS w
    JOIN set_finds AS f ON f.element = w.element AND CAST(f.layer AS BIGINT) = w.layer AND f.extra = w.extra
    JOIN work_sets AS s ON s.row = f.row
),

changed AS (
    SELECT
        *,
        CASE
            WHEN modelled IS NOT NULL THEN 1.0 WHEN is_added THEN COALESCE(own_factor, 1.0) ELSE
                COALESCE(own_factor, factor)
        END
            AS final_factor,
        -- A code is for its own unit.
        CASE WHEN NOT is_added AND COALESCE(own_unit, unit) = unit THEN work_code END AS model_code
    FROM found
)

SELECT
    element, guid, file, building, storey, layer, class,
    -- An added work stands after the built-in ones of its section.
    CAST(CASE WHEN is_added THEN 400000 + row ELSE rule END AS UINTEGER) AS rule, row, is_added, extra AS base_extra,
    CASE WHEN is_added THEN CONCAT('набор ', CAST(row AS TEXT), ' ', extra) ELSE extra END AS extra,
    COALESCE(own_section, section) AS section,
    CASE WHEN split IS NULL AND norms IS NULL THEN model_code END AS work_code,
    CASE WHEN split IS NOT NULL OR norms IS NOT NULL THEN COALESCE(norms, model_code) END AS norms,
    COALESCE(own_name, name) AS name, COALESCE(own_unit, unit) AS unit, split,
    CASE WHEN modelled IS NOT NULL THEN 'задано' ELSE COALESCE(own_formula, formula) END AS formula,
    final_factor AS factor, own_amount AS amount,
    filled(CONCAT_WS(
        '. ', CASE WHEN own_formula IS NULL THEN comment END, 'Набор «' || set_name || '»',
        'Количество задано вручную; по модели ' || number_text(modelled, 3)
    )) AS comment,
    filled(CONCAT_WS(', ', CASE WHEN NOT is_named_whole THEN details END, split)) AS details,
    CASE WHEN NOT is_added THEN CONCAT_WS(', ', name, details) END AS base_wording,
    original, thickness, height, length, width, perimeter, area, volume, mass,
    CASE WHEN own_formula IS NULL THEN typical_density END AS typical_density,
    COALESCE(own_amount > 0 AND final_factor > 0, FALSE) AS is_billed, building_section, division
FROM changed
