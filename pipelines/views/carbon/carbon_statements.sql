-- One row: an emission that an element declares for one life-cycle stage, in kg for the whole element.
-- `fault` says why it cannot be used. A zero is an unfilled template, not a declaration.
WITH stated AS (
    SELECT element, set_name, entry, number AS factor, key = 'stage_rate_climate' AS is_rate
    FROM facts_stage_rate_climate WHERE number <> 0
    UNION ALL
    SELECT element, set_name, entry, number AS factor, key = 'stage_rate_climate' AS is_rate
    FROM facts_stage_total_climate WHERE number <> 0
),

-- IFC4 names the stage only among the indicators, and it holds for the values too.
indicator_stages AS (
    SELECT element, MIN(text) AS stage FROM facts_stage_name WHERE matches(set_name, '*Indicators')
    GROUP BY element HAVING COUNT(*) = 1
),

described AS (
    SELECT s.element, s.factor, s.is_rate, s.set_name, s.entry, COALESCE(own.text, common.stage) AS stage,
        CASE WHEN s.is_rate THEN COALESCE(u.text, fact(s.element, 'stage_unit')) ELSE 'pcs' END AS typed_unit
    FROM stated AS s
    LEFT JOIN facts_stage_name AS own ON own.element = s.element AND own.set_name = s.set_name AND own.entry = s.entry
    LEFT JOIN facts_stage_unit AS u ON u.element = s.element AND u.set_name = s.set_name AND u.entry = s.entry
    LEFT JOIN indicator_stages AS common ON common.element = s.element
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
        WHEN module IS NULL THEN CONCAT('стадия «', stage, '» не относится ни к одному из модулей расчёта')
        WHEN typed_unit IS NULL THEN 'не указана единица (Unit)'
        WHEN unit IS NULL THEN CONCAT('единица «', typed_unit, '» не распознана')
        WHEN quantity IS NULL THEN CONCAT('у элемента нет количества в единицах «', typed_unit, '»')
    END AS fault,
    -- Of several for one module, the first serves: a named stage before none, a whole value before a rate.
    ROW_NUMBER() OVER (PARTITION BY element, module ORDER BY precedence, set_name, entry) AS choice
FROM (
    SELECT *, CASE WHEN quantity IS NULL THEN 4 ELSE 0 END + CASE WHEN stated_module = 'unstated' THEN 2 ELSE 0 END
        + CASE WHEN is_rate THEN 1 ELSE 0 END AS precedence
    FROM counted
) AS ranked
