-- One row: the rebar of one class and diameter in the elements of one mark.
WITH hosted AS (
    SELECT s.guid, s.grade, s.standard, s.mass, REPLACE(number_text(s.diameter_mm, 1), ',0', '') AS diameter,
        COALESCE(fact(s.whole, 'item_position', 'item_model', 'item_mark'), n.name, 'Элемент не указан') AS host,
        CASE s.class WHEN 'IfcTendon' THEN 'Напрягаемая арматура' WHEN 'IfcReinforcingMesh' THEN 'Сетки'
            ELSE 'Изделия арматурные' END AS product
    FROM steel_items AS s
    LEFT JOIN item_names AS n ON n.element = s.whole
    WHERE s.is_rebar
),

sums AS (
    SELECT host, product, grade, standard, diameter, COUNT(*) AS count, STRING_AGG(guid, ' ' ORDER BY guid) AS guids,
        CASE WHEN COUNT(mass) > 0 THEN SUM(mass) END AS mass
    FROM hosted
    GROUP BY host, product, grade, standard, diameter
)

SELECT host, product, grade, standard, diameter, count, mass, guids
FROM sums
ORDER BY grade, sort_key(host), product, sort_key(diameter), guids
