-- One row: an element that declares its own production emissions and none of whose materials the user's table names.
-- Its other modules are restated per the same unit.
-- Key: element, position, material
WITH usable AS (
    SELECT * FROM carbon_statements WHERE fault IS NULL AND choice = 1
),

modules AS (
    SELECT element,
        MAX(CASE WHEN module = 'a4' THEN emission END) AS a4, MAX(CASE WHEN module = 'a5' THEN emission END) AS a5,
        MAX(CASE WHEN module = 'c3' THEN emission END) AS c3, MAX(CASE WHEN module = 'c4' THEN emission END) AS c4
    FROM usable GROUP BY element
),

wholes AS (
    SELECT element, MIN(position) AS position, COUNT(user_row) AS named, SUM(bulk) AS bulk,
        CASE WHEN COUNT(DISTINCT material) = 1 THEN MIN(material) ELSE MIN(product) END AS material
    FROM carbon_parts GROUP BY element
)

SELECT u.element, w.position, COALESCE(w.material, 'Элемент без названия') AS material, w.bulk, u.unit, u.quantity,
    u.factor AS a1a3, m.a4 / u.quantity AS a4, m.a5 / u.quantity AS a5, m.c3 / u.quantity AS c3,
    m.c4 / u.quantity AS c4, CONCAT('Свойства элемента: ', u.set_name) AS source, u.caveat
FROM usable AS u
JOIN modules AS m ON m.element = u.element
JOIN wholes AS w ON w.element = u.element
WHERE u.module = 'a1a3' AND w.named = 0
