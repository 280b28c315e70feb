-- One row: a window, door or gate, with its size in its name. Without a stated mark, one in its name serves: «ОК-1».
-- Key: element
WITH sized AS (
    SELECT
        i.*, n.role, n.mark AS own_mark, number_text(1000 * width) || '×' || number_text(1000 * height) AS size,
        fact(i.element, 'door_swing') AS swing
    FROM specified_items AS i
    JOIN element_natures AS n ON n.element = i.element
    WHERE n.role IN ('window', 'door', 'gate', 'hatch')
)

SELECT
    element, guid, building, storey, mark, note, width, height,
    CASE WHEN role = 'window' THEN 'Окна' WHEN role = 'gate' THEN 'Ворота' ELSE 'Дверные блоки' END
        AS section,
    COALESCE(position, model, own_mark) AS position,
    standard AS designation, ROUND(COALESCE(unit_mass, declared_mass), 2) AS unit_mass,
    CONCAT_WS(
        ', ', name, CASE WHEN STRPOS(name, size) = 0 THEN CONCAT(size, ' мм') END,
        CASE swing WHEN 'SINGLE_SWING_LEFT' THEN 'петли слева' WHEN 'SINGLE_SWING_RIGHT' THEN 'петли справа' END)
        AS name
FROM sized
