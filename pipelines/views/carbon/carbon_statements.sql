-- One row: an emission that an element declares for one life-cycle stage, in kg for the whole element.
-- `fault` says why it cannot be used. A zero is an unfilled template, not a declaration.
-- Key: element, module, choice
WITH described AS (
    SELECT s.element, s.number AS factor, s.key = 'stage_rate_climate' AS is_rate, s.set_name, s.entry, s.stage,
        s.is_ambiguous,
        CASE WHEN s.key = 'stage_rate_climate' THEN COALESCE(u.text, fact(s.element, 'stage_unit')) ELSE 'pcs' END
            AS typed_unit
    FROM stage_statements AS s
    LEFT JOIN facts_stage_unit AS u ON u.element = s.element AND u.set_name = s.set_name AND u.entry = s.entry
    WHERE s.key IN ('stage_rate_climate', 'stage_total_climate') AND s.number <> 0
),

masses AS (
    SELECT element, CASE WHEN COUNT(mass) = COUNT(*) THEN SUM(mass) END AS mass,
        MAX(CASE WHEN density_source = 'typical' AND NOT is_mass_declared THEN 1 ELSE 0 END) = 1 AS is_typical
    FROM carbon_parts GROUP BY element
),

measured AS (
    SELECT d.*, e.building, e.volume, e.area, e.length, COALESCE(e.declared_mass, m.mass) AS mass,
        m.is_typical AND e.declared_mass IS NULL AS is_typical,
        lookup('carbon_units', 'unit', 'spelling', d.typed_unit) AS unit,
        d.factor / lookup('carbon_units', 'size', 'spelling', d.typed_unit) AS unit_factor,
        CASE WHEN d.stage IS NULL THEN 'unstated' ELSE lookup('carbon_modules', 'module', 'stage', d.stage) END
            AS stated_module
    FROM described AS d
    JOIN masses AS m ON m.element = d.element
    JOIN element_quantities AS e ON e.element = d.element
),

counted AS (
    SELECT *, CASE WHEN stated_module = 'unstated' THEN 'a1a3' ELSE stated_module END AS module,
        CASE unit WHEN 'm3' THEN volume WHEN 'm2' THEN area WHEN 'm' THEN length
            WHEN 'kg' THEN mass WHEN 't' THEN mass / 1000 WHEN 'pcs' THEN 1.0
        END AS quantity
    FROM measured
)

SELECT element, building, module, unit, quantity, unit_factor AS factor, quantity * unit_factor AS emission, set_name,
    CASE
        WHEN stated_module = 'unstated' THEN 'стадия не указана, принято производство'
        WHEN is_typical AND unit IN ('kg', 't') THEN 'масса по типовой плотности'
    END AS caveat,
    CASE
        WHEN is_ambiguous THEN 'у элемента несколько стадий, и неясно, к какой относится значение'
        WHEN module IS NULL THEN CONCAT('стадия «', stage, '» не относится ни к одному из модулей расчёта')
        WHEN typed_unit IS NULL THEN 'не указана единица (Unit)'
        WHEN unit IS NULL THEN CONCAT('единица «', typed_unit, '» не распознана')
        WHEN quantity IS NULL THEN CONCAT('у элемента нет количества в единицах «', typed_unit, '»')
    END AS fault,
    -- Of several for one module, the first serves: a named stage before none, a whole value before a rate.
    ROW_NUMBER() OVER (PARTITION BY element, module ORDER BY precedence, set_name, entry) AS choice
FROM (
    SELECT *, CASE WHEN quantity IS NULL OR is_ambiguous THEN 4 ELSE 0 END + CASE WHEN stated_module = 'unstated' THEN 2 ELSE 0 END
        + CASE WHEN is_rate THEN 1 ELSE 0 END AS precedence
    FROM counted
) AS ranked
