-- One row: an element of fire protection, by its class, its properties or the system that it is in.
-- Key: element
WITH systems AS (
    SELECT r.child AS element, MIN(COALESCE(filled(s.long_name), filled(s.name))) AS system
    FROM relations AS r
    JOIN objects AS s ON s.element = r.parent
    WHERE r.kind = 'membership' AND is_a(s.class, 'IfcSystem') AND s.class <> 'IfcZone' AND matches(
        CONCAT_WS(' ', s.predefined_type, s.name, s.long_name, s.object_type),
        '*пожар*|* дымоудал*|* противодым*|* соуэ *|* аупт *|* апс *|* впв *|* спринклер*|* fire*|* sprinkler*'
    )
    GROUP BY r.child
),

classed AS (
    SELECT c.element, c.guid, c.building, s.system,
        CASE
            WHEN is_a(c.class, 'IfcFireSuppressionTerminal') OR c.type_class = 'IfcFireSuppressionTerminalType'
                THEN 'Оросители, пожарные краны и гидранты'
            WHEN c.predefined_type IN ('FIRESENSOR', 'SMOKESENSOR', 'HEATSENSOR', 'BREAKGLASSBUTTON', 'MANUALPULLBOX')
                OR is_a(c.class, 'IfcDistributionElement|IfcBuildingElementProxy')
                    AND matches(n.name, '* извещател* пожарн*|* пожарн* извещател*|* smoke detector*')
                THEN 'Пожарные извещатели'
            WHEN c.predefined_type IN ('FIREDAMPER', 'SMOKEDAMPER', 'FIRESMOKEDAMPER') THEN 'Противопожарные клапаны'
            WHEN fact_boolean(c.element, 'is_fire_lift') THEN 'Лифты для пожарных'
            WHEN fact_boolean(c.element, 'is_fire_cable') THEN 'Огнестойкие кабельные линии'
            WHEN s.system IS NOT NULL THEN 'Прочие элементы систем'
        END AS kind,
        n.name
    FROM construction AS c
    JOIN item_names AS n ON n.element = c.element
    LEFT JOIN systems AS s ON s.element = c.element
)

SELECT element, guid, building, kind, system, name FROM classed WHERE kind IS NOT NULL
