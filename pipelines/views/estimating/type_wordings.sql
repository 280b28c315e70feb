-- One row: a counted element with its type and its section in the words of a bill. A Russian name is kept, less the
-- exporter's leavings. A foreign one gives the words of `product_words` and its designation, or stays where none fit.
-- Key: element
WITH labelled AS (
    SELECT
        e.element, n.role, n.make, n.mark, e.class, e.length,
        plain_name(CASE WHEN r.element IS NULL THEN l.type_label ELSE w.type_label END)
            AS label,
        CASE WHEN r.element IS NULL THEN CONCAT_WS(' ', l.type_label, l.plain_name, l.subtype) ELSE w.type_label END
            AS words,
        plain_name(p.profile) AS profile,
        n.role IN ('window', 'door', 'gate', 'hatch', 'stair', 'railing', 'curtain_wall', 'pile', 'coping', 'cornice')
        OR n.role IN ('pipe', 'duct', 'gutter', 'shading', 'bearing') AS is_named_by_work,
        -- A bare number is in millimetres: no pipe or bar is 4 m across.
        COALESCE(fact_number(e.element, 'run_diameter'), fact_number(e.element, 'diameter')) AS stated_diameter,
        fact_number(e.element, 'item_width') AS stated_width, fact_number(e.element, 'item_height') AS stated_height,
        c.side_a, c.side_b, c.diameter
    FROM element_quantities AS e
    JOIN element_natures AS n ON n.element = e.element
    JOIN element_labels AS l ON l.element = e.element
    JOIN (
        SELECT element, profile FROM work_pieces
        WHERE layer = 0
    ) AS p
        ON p.element = e.element
    LEFT JOIN railing_lengths AS r ON r.element = e.element
    LEFT JOIN element_labels AS w ON w.element = r.whole
    LEFT JOIN cross_sections AS c ON c.element = e.element
),

translated AS (
    SELECT
        *,
        filled(CONCAT_WS(
            ' ',
            lookup('product_words', 'title', 'slot', 'thing', 'role', role, 'words', CONCAT_WS(' ', profile, words)),
            lookup('product_words', 'title', 'slot', 'leaves', 'role', role, 'words', words),
            lookup('product_words', 'title', 'slot', 'action', 'role', role, 'words', words),
            lookup('product_words', 'title', 'slot', 'face', 'role', role, 'words', words)
        )) AS translation,
        CASE WHEN role IN ('column', 'beam', 'lintel', 'member', 'rafter', 'stringer', 'rebar')
                THEN COALESCE(fact(element, 'steel_profile'), profile, label)
            ELSE label
        END AS name
    FROM labelled
),

parted AS (
    SELECT
        *, regexp_extract(name, '[а-яё]{3}|[А-ЯЁ]{3}|[А-ЯЁ]{1,2} ?-?\d') IS NOT NULL AS is_russian,
        -- What is left of a foreign name without its words, such as a size or a model.
        tidy_name(regexp_replace(
            regexp_replace(
                regexp_replace(name, '(?i)\btype? ([A-Z]|[\d.]+)\b', 'тип $1'),
                '\([a-z ]+\)|\b\p{Latin}*[a-zß-ÿ]{2}\p{Latin}*(?:\(\d\)|[-,\s/]|$)|\bIFC\S*|[&/]', ' '
            ),
            '(?:^|\s)(?:\(\s*\d?\s*\)|[-,\s]|(?:[a-z]|[A-Z]-)(?:\s|$)|\d\b-?(?:\s|$)|00\d\b)+', ' '
        )) AS designation
    FROM translated
),

worded AS (
    SELECT
        *,
        CASE
            WHEN is_russian THEN name
            WHEN is_named_by_work
                THEN CONCAT_WS(
                        ' ', translation,
                        regexp_extract(name, '\b((?:EIW?S?|REI) ?\d{2,3})\b'),
                        CASE WHEN role = 'railing' THEN 'высотой ' || regexp_extract(name, '\b(\d{3,4} мм)') END
                    )
            WHEN translation IS NOT NULL THEN CONCAT_WS(' ', translation, designation)
            WHEN make = 'steel' THEN designation
            ELSE name
        END AS whole_title
    FROM parted
),

-- The work already says «дверных блоков», and the line states the mark and the sizes itself. A lone adjective keeps
-- its noun, since it agrees with no other word of the line.
trimmed AS (
    SELECT
        *,
        CASE WHEN is_named_by_work AND regexp_extract(whole_title, '^\pL+ \pL+(?:ое|ее|ая|яя|ый|ий|ой)$') IS NULL
                THEN regexp_replace(
                        whole_title,
                        '^(?:(?:дверь|окно|дверной блок|оконный блок|ворота|люк|лестница|ограждение|свая|витраж)\d?\b[ -]*)+',
                        ''
                    )
            ELSE whole_title
        END AS short_title,
        to_number(regexp_extract(label, '(?:^|\s)(\d{2,4})×\d{2,4}(?: мм)?$')) AS named_a,
        to_number(regexp_extract(label, '(?:^|\s)\d{2,4}×(\d{2,4})(?: мм)?$')) AS named_b
    FROM worded
)

SELECT
    element,
    plain_name(
        CASE WHEN role IN (
                    'window', 'door', 'gate', 'hatch'
                )
                THEN regexp_replace(
                        regexp_replace(short_title, '\d{3,4}×\d{3,4}(?:\(?h\)?)?(?: мм)?', ' '),
                        '(\)) \d$|(?i:(дверь|окно)) [12]\d$', '$1'
                    )
            WHEN role = 'railing' THEN regexp_replace(short_title, '^(\d ?\d{2,3} мм)$', 'высотой $1')
            WHEN role = 'stair' THEN regexp_replace(short_title, '^(\d+) шт [xх] ', 'ступеней $1, ')
            ELSE short_title
        END
    ) AS type_title,
    -- Where no material is named, a type's own name is all that tells two walls apart.
    CASE WHEN is_russian AND role NOT IN ('rebar', 'fill') THEN plain_name(regexp_replace(
                label,
                '(?i)\b(?:стена|перекрытие|крыша|плита|колонна|балка|типов\pL+|общая конструкция.*|прямоугольн\pL+)\b|\b[\d×.,]+ мм|\b\d+×\d+',
                ''
            ))
    END AS own_title,
    COALESCE(
        regexp_replace(
            plain_name(regexp_replace(fact(element, 'nominal_size'), '[øØ⌀]', '')), '^(\d+(?:[.,]\d+)?)(?: мм)?$',
            'диаметр $1 мм'
        ),
        CASE WHEN stated_diameter > 0 AND stated_diameter < 5000
                THEN 'диаметр ' || REPLACE(
                        number_text(stated_diameter * CASE WHEN stated_diameter < 4 THEN 1000 ELSE 1 END, 1), ',0', ''
                    ) || ' мм'
        END,
        CASE WHEN role IN ('duct', 'tray', 'duct_fitting') AND stated_width > 0 THEN 'сечение '
                || number_text(stated_width * CASE WHEN stated_width < 10 THEN 1000 ELSE 1 END) || '×'
                || number_text(stated_height * CASE WHEN stated_width < 10 THEN 1000 ELSE 1 END) || ' мм'
        END,
        CASE WHEN role = 'mullion' THEN 'сечение ' || regexp_extract(label, '(\d{2,3}×\d{2,3})') || ' мм' END,
        CASE WHEN make = 'steel' AND role NOT IN ('mullion', 'rebar')
                THEN regexp_extract(plain_name(whole_title), '(?i).*(?:\d|двутавр|швеллер|угол|труб).*')
        END,
        CASE WHEN role IN ('pipe', 'run') THEN 'диаметр по геометрии '
                || number_text(1000 * quantity(element, 'OuterSurfaceArea') / length / PI()) || ' мм'
        END,
        'сечение ' || number_text(1000 * side_a) || '×' || number_text(1000 * side_b) || ' мм',
        'диаметр ' || number_text(1000 * diameter) || ' мм',
        CASE WHEN role IN ('column', 'beam', 'rafter', 'member')
                THEN 'сечение '
                    || number_text(LEAST(named_a, named_b))
                    || '×'
                    || number_text(GREATEST(named_a, named_b))
                    || ' мм'
        END,
        CASE WHEN role = 'duct'
                THEN 'периметр ' || number_text(1000 * quantity(element, 'OuterSurfaceArea') / length) || ' мм'
        END,
        CASE WHEN role = 'pipe' THEN 'диаметр по геометрии '
                || number_text(2000 * SQRT(quantity(element, 'CrossSectionArea') / PI())) || ' мм'
        END
    ) AS section_title
FROM trimmed
