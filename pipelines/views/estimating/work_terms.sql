-- One row: a billed work with its amount as products. `terms` are the element's own sizes, less its openings and what it
-- shares with other elements, where a row of `size_expressions` gives the amount. Else `model_terms` are its rule's formula
-- over the model's quantities.
-- Key: element, layer, extra
WITH openings AS (
    SELECT element, STRING_AGG(CONCAT(width, '*', height), ' ' ORDER BY width, height) AS terms
    FROM (
        SELECT element, CAST(ROUND(length, 5) AS TEXT) AS width, CAST(ROUND(area / length, 5) AS TEXT) AS height
        FROM billed_contacts
        WHERE face = 'opening' AND length > 0
    ) AS sized
    GROUP BY element
),

products AS (
    SELECT STRING_AGG(CONCAT(measure, '=', sizes), ';' ORDER BY row) AS definitions FROM size_expressions
),

sized AS (
    SELECT
        w.element, w.layer, w.extra, w.formula, w.amount, w.thickness, w.height, w.length, w.width, w.perimeter, w.area,
        w.volume,
        w.mass,
        w.area / e.area_left AS face,
        COALESCE(w.volume * e.deducted_volume / e.volume, 0.0) AS shared,
        COALESCE(o.terms, '') AS openings,
        c.side_a,
        c.side_b,
        c.diameter,
        p.surface,
        p.rebar_ratio,
        f.sides,
        f.underside,
        plan_rectangles(CASE WHEN NOT is_a(w.class, 'IfcWall') THEN h.outline END) AS plan,
        -- The section of a mere mesh is its volume over its length, and would prove nothing.
        CASE WHEN p.profile IS NOT NULL THEN quantity(w.element, 'CrossSectionArea') END AS section_area,
        CASE WHEN e.declared_mass IS NULL AND w.volume > 0 AND (w.layer > 0 OR NOT p.has_layers)
                THEN ROUND(w.mass / w.volume, 2)
        END AS density
    FROM element_works AS w
    JOIN element_quantities AS e ON e.element = w.element
    JOIN work_pieces AS p ON p.element = w.element AND p.layer = w.layer
    LEFT JOIN openings AS o ON o.element = w.element
    LEFT JOIN cross_sections AS c ON c.element = w.element
    LEFT JOIN formwork_faces AS f ON f.element = w.element
    LEFT JOIN shapes AS h ON h.element = w.element
    ANTI JOIN railing_lengths AS r ON r.element = w.element
    WHERE w.is_billed AND w.formula <> '1'
),

written AS (
    SELECT
        s.element, s.layer, s.extra,
        size_terms(
            CASE WHEN s.formula <> 'масса / 1000' AND regexp_extract(s.formula, '[*/]') IS NOT NULL THEN s.formula END,
            NULL,
            'толщина',
            s.thickness,
            'высота',
            s.height,
            'длина', s.length, 'ширина', s.width, 'периметр', s.perimeter, 'площадь', s.area, 'объем', s.volume,
            'масса',
            s.mass,
            'поверхность',
            s.surface,
            'расход_арматуры',
            s.rebar_ratio,
            'бока',
            s.sides,
            'низ',
            s.underside
        ) AS model_terms,
        size_terms(
            s.formula, d.definitions, 'толщина', s.thickness, 'высота', s.height, 'длина', s.length, 'ширина', s.width,
            'периметр', s.perimeter, 'площадь', s.area, 'объем', s.volume, 'масса', s.mass, 'грань', s.face,
            'общий_объем', s.shared, 'общая_площадь', s.face - s.area, 'проемы', s.openings, 'план', s.plan,
            'сторона_а', s.side_a, 'сторона_б', s.side_b, 'диаметр', s.diameter, 'сечение', s.section_area,
            'плотность', s.density, 'поверхность', s.surface, 'расход_арматуры', s.rebar_ratio, 'бока', s.sides,
            'низ', s.underside
        ) AS terms
    FROM sized AS s CROSS JOIN products AS d
)

SELECT element, layer, extra, filled(terms) AS terms, COALESCE(filled(terms), filled(model_terms)) AS model_terms
FROM written
