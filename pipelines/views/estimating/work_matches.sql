-- One row: the first rule that fits a piece, for its main work and for each extra one, with the amount that it gives.
-- Key: element, layer, extra
WITH kinds_of_piece AS (
    SELECT DISTINCT ON (kind) kind, status, class, predefined_type, type_label, type_name, plain_name, own_code,
        is_external, material, material_group, layer > 0 AS is_layer, is_layered, road_kind
    FROM work_pieces
),

-- Rules are tried on classes, then on kinds, so that the work does not grow with elements times rules.
class_rules AS (
    SELECT c.piece_class, r.*
    FROM (SELECT DISTINCT class AS piece_class FROM kinds_of_piece) AS c
    CROSS JOIN work_rules AS r
    WHERE r.class IS NULL OR is_a(c.piece_class, r.class)
),

kind_rules AS (
    SELECT k.kind, r.rule, r.extra, r.condition, r.formula
    FROM kinds_of_piece AS k
    JOIN class_rules AS r ON r.piece_class = k.class
    WHERE r.status = k.status
        AND (r.predefined_type IS NULL OR matches(k.predefined_type, r.predefined_type))
        AND (r.type IS NULL OR matches(k.type_label, r.type) OR matches(k.type_name, r.type)
            OR matches(k.plain_name, r.type))
        AND (r.material IS NULL OR matches(k.material, r.material))
        AND (r.material_group IS NULL OR matches(k.material_group, r.material_group))
        AND (r.road_kind IS NULL OR k.road_kind IS NOT NULL AND matches(k.road_kind, r.road_kind))
        AND (r.external IS NULL OR r.external = k.is_external)
        AND (r.work_code IS NULL OR fold(r.work_code) = fold(k.own_code)
            OR r.selects_elements AND (k.own_code IS NULL OR r.extra <> ''))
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
    SELECT kind, rule, extra, condition, TRUE AS is_condition, FALSE AS always_holds FROM reachable WHERE condition IS NOT NULL
),

tried AS (
    SELECT p.element, p.layer, r.rule, r.extra, r.is_condition, r.always_holds,
        evaluate(r.formula,
            'объем', p.volume, 'площадь', p.area, 'длина', p.length, 'ширина', p.width, 'высота', p.height,
            'толщина', p.thickness, 'периметр', p.perimeter, 'поверхность', p.surface, 'масса', p.mass,
            'расход_арматуры', p.rebar_ratio, 'количество', p.pieces,
            'выемка', v.cut, 'насыпь', v.fill, 'бока', CASE WHEN p.is_main_material THEN f.sides END,
            'низ', CASE WHEN p.is_main_material THEN f.underside END) AS result
    FROM work_pieces AS p
    JOIN steps AS r ON r.kind = p.kind
    LEFT JOIN surface_volumes AS v ON v.element = p.element
    LEFT JOIN formwork_faces AS f ON f.element = p.element
),

chosen AS (
    SELECT element, layer, MIN(rule) AS rule FROM tried WHERE always_holds OR is_condition AND result <> 0
    GROUP BY element, layer, extra
)

SELECT t.element, t.layer, t.rule, t.extra, t.result AS amount
FROM tried AS t
JOIN chosen AS c ON c.element = t.element AND c.layer = t.layer AND c.rule = t.rule
WHERE NOT t.is_condition
