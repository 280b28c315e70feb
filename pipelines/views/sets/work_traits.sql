-- One row: a work that the rules of `works` gave, with what a row of `work_sets` can ask of it. A column with a capital
-- is a handle under that name, and one with a small Russian name is a quantity of formulas.
-- Key: element, layer, extra
WITH codes AS (
    SELECT element, STRING_AGG(label, ', ' ORDER BY label) AS labels
    FROM (SELECT element, CONCAT_WS(' ', code, name) AS label FROM classifications) AS labelled
    GROUP BY element
)

SELECT
    w.element, w.guid, w.layer, w.extra, w.unit, w.amount, w.factor, w.layer <= 1 AS is_main,
    w.name AS "Работа", CONCAT_WS(', ', w.name, w.details) AS "Строка", w.work_code AS "Код", v.name AS "Этаж",
    ROUND(v.elevation, 3) AS "Отметка",
    w.building_section AS "Секция",
    w.division AS "Захватка",
    n.role_title AS "Роль",
    k.title AS "Исполнение", n.material_title AS "Материал", p.type_label AS "Тип", n.mark AS "Марка",
    n.system_title AS "Система", c.labels AS "Классификатор",
    CASE WHEN n.is_external THEN 'наружные' WHEN NOT n.is_external THEN 'внутренние' END AS "Сторона",
    CASE WHEN n.is_underground THEN 'подземная' ELSE 'надземная' END AS "Часть",
    ROUND(1000 * w.thickness) AS "Толщина, мм", ROUND(w.height, 2) AS "Высота, м", ROUND(n.length, 2) AS "Длина, м",
    ROUND(w.area, 2) AS "Площадь, м2", ROUND(w.volume, 3) AS "Объём, м3",
    w.volume AS "объем", w.area AS "площадь", n.length AS "длина", w.width AS "ширина", w.height AS "высота",
    w.thickness AS "толщина", w.perimeter AS "периметр", p.surface AS "поверхность", w.mass AS "масса",
    f.sides AS "бока", f.underside AS "низ"
FROM ruled_works AS w
JOIN work_pieces AS p ON p.element = w.element AND p.layer = w.layer
JOIN piece_natures AS n ON n.element = w.element AND n.layer = w.layer
LEFT JOIN makes AS k ON k.make = n.make
LEFT JOIN (SELECT element, name, elevation FROM objects) AS v ON v.element = w.storey
LEFT JOIN codes AS c ON c.element = w.element
LEFT JOIN formwork_faces AS f ON f.element = w.element
WHERE w.factor > 0 AND (w.extra = '' OR w.is_billed)
