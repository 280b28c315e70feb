-- One row: the first rule that fits a piece, for its main work and for each extra one, with the amount that it gives.
-- Key: element, layer, extra
WITH first_pieces AS (
    SELECT DISTINCT ON (nature) * FROM piece_natures
),

kinds_of_piece AS (
    SELECT
        n.nature AS kind, p.status, p.class, p.predefined_type, p.type_label, p.type_name,
        p.plain_name, p.own_code, p.is_external AS is_labelled_external, p.material, p.material_group,
        p.layer > 0 AS is_layer,
        p.is_layered,
        p.road_kind,
        n.role,
        n.role_title,
        n.make,
        n.material_kind,
        n.is_external,
        n.is_underground, n.system, n.system_kind
    FROM work_pieces AS p
    JOIN first_pieces AS n ON n.element = p.element AND n.layer = p.layer
),

rules AS (
    SELECT r.*, t.role, t.make, t.underground, t.system, t.keeps_wording
    FROM work_rules AS r JOIN rule_traits AS t ON t.rule = r.rule
),

-- Rules are tried on classes and roles, then on kinds, so that the work does not grow with elements times rules.
class_rules AS (
    SELECT c.piece_class, c.piece_role, r.*
    FROM (SELECT DISTINCT class AS piece_class, role AS piece_role, role_title FROM kinds_of_piece) AS c
    CROSS JOIN rules AS r
    WHERE (r.class IS NULL OR is_a(c.piece_class, r.class))
        AND (r.role IS NULL OR matches(c.piece_role, r.role) OR matches(c.role_title, r.role))
),

kind_rules AS (
    SELECT k.kind, r.rule, r.extra, r.condition, r.formula
    FROM kinds_of_piece AS k
    JOIN class_rules AS r ON r.piece_class = k.class AND r.piece_role = k.role
    WHERE r.status = k.status
        AND (r.make IS NULL OR r.make = k.make)
        AND (r.underground IS NULL OR r.underground = k.is_underground)
        AND (r.system IS NULL OR matches(k.system_kind, r.system) OR matches(k.system, r.system))
        AND (r.predefined_type IS NULL OR matches(k.predefined_type, r.predefined_type))
        AND (
            r.type IS NULL OR matches(k.type_label, r.type) OR matches(k.type_name, r.type)
            OR matches(k.plain_name, r.type)
        )
        AND (
            r.material IS NULL OR matches(k.material, r.material)
            OR NOT r.keeps_wording AND matches(k.material_kind, r.material)
        )
        AND (r.material_group IS NULL OR matches(k.material_group, r.material_group))
        AND (r.road_kind IS NULL OR k.road_kind IS NOT NULL AND matches(k.road_kind, r.road_kind))
        AND (
            r.external IS NULL
            OR r.external = CASE WHEN r.keeps_wording THEN k.is_labelled_external ELSE k.is_external END
        )
        AND (
            r.work_code IS NULL OR fold(r.work_code) = fold(k.own_code)
            OR r.selects_elements AND (k.own_code IS NULL OR r.extra <> '')
        )
        AND CASE WHEN k.is_layer THEN r.takes_layers ELSE r.extra = '' OR NOT (k.is_layered AND r.takes_layers) END
),

reachable AS (
    SELECT kind, rule, extra, condition, formula
    FROM (
        SELECT *, MIN(CASE WHEN condition IS NULL THEN rule END) OVER (PARTITION BY kind, extra) AS last_rule
        FROM kind_rules
    ) AS bounded
    WHERE last_rule IS NULL OR rule <= last_rule
),

-- A rule's condition and its formula are rows of their own, so that the quantities are named once.
steps AS (
    SELECT kind, rule, extra, formula, FALSE AS is_condition, condition IS NULL AS always_holds FROM reachable
    UNION ALL
    SELECT kind, rule, extra, condition, TRUE AS is_condition, FALSE AS always_holds
    FROM reachable
    WHERE condition IS NOT NULL
),

tried AS (
    SELECT
        p.element, p.layer, r.rule, r.extra, r.is_condition, r.always_holds,
        evaluate(
            r.formula,
            'объем', p.volume, 'площадь', p.area, 'длина', n.length, 'ширина', p.width, 'высота', p.height,
            'толщина', p.thickness, 'периметр', p.perimeter, 'поверхность', p.surface, 'масса', p.mass,
            'расход_арматуры', p.rebar_ratio, 'количество', p.pieces,
            'выемка', v.cut, 'насыпь', v.fill, 'бока', CASE WHEN p.is_main_material THEN f.sides END,
            'низ', CASE WHEN p.is_main_material THEN f.underside END
        ) AS result
    FROM work_pieces AS p
    JOIN piece_natures AS n ON n.element = p.element AND n.layer = p.layer
    JOIN steps AS r ON r.kind = n.nature
    LEFT JOIN surface_volumes AS v ON v.element = p.element
    LEFT JOIN formwork_faces AS f ON f.element = p.element
),

chosen AS (
    SELECT element, layer, MIN(rule) AS rule FROM tried
    WHERE always_holds OR is_condition AND result <> 0
    GROUP BY element, layer, extra
)

SELECT t.element, t.layer, t.rule, t.extra, t.result AS amount
FROM tried AS t
JOIN chosen AS c ON c.element = t.element AND c.layer = t.layer AND c.rule = t.rule
WHERE NOT t.is_condition
