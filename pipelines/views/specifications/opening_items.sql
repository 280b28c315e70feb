-- One row: a window, door or gate, with its size in its name. Without a stated mark, one in its name serves: «ОК-1».
-- Key: element
WITH sized AS (
    SELECT *, number_text(1000 * width) || '×' || number_text(1000 * height) AS size,
        fact(element, 'door_swing') AS swing
    FROM specified_items
    WHERE is_a(class, 'IfcDoor|IfcWindow')
)

SELECT element, guid, building, storey, mark, note, width, height,
    CASE WHEN is_a(class, 'IfcWindow') THEN 'Окна' WHEN predefined_type = 'GATE' THEN 'Ворота' ELSE 'Дверные блоки' END
        AS section,
    COALESCE(position, model, regexp_extract(name, '(?:^|[\s:_])((?:ОК|Ок|Д|ДВ|ДН|БД|В)-\d+(?:\.\d+)?)(?:$|[\s:_,])'))
        AS position,
    standard AS designation, ROUND(COALESCE(unit_mass, declared_mass), 2) AS unit_mass,
    CONCAT_WS(', ', name, CASE WHEN STRPOS(name, size) = 0 THEN CONCAT(size, ' мм') END,
        CASE swing WHEN 'SINGLE_SWING_LEFT' THEN 'петли слева' WHEN 'SINGLE_SWING_RIGHT' THEN 'петли справа' END)
            AS name
FROM sized
