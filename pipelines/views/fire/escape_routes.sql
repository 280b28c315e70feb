-- One row: a room, stair, ramp, door, window or opening that the model marks as a way out.
-- Key: element
WITH marked AS (
    SELECT *, COALESCE(fact_boolean(element, 'is_escape_route'), FALSE) AS is_escape,
        is_a(class, 'IfcDoor|IfcWindow|IfcOpeningElement') AS is_exit
    FROM objects
    WHERE fact_boolean(element, 'is_escape_route') OR fact_boolean(element, 'is_emergency_exit')
)

SELECT m.element, m.guid, m.building, COALESCE(s.name, 'Вне этажей') AS storey, s.elevation,
    m.is_exit AND m.is_escape AS is_escape_exit,
    COALESCE(r.name, n.name, m.name) AS name,
    CASE WHEN NOT m.is_escape THEN 'Аварийный выход' WHEN m.is_exit THEN 'Эвакуационный выход' ELSE 'Путь эвакуации' END
        AS kind,
    CASE WHEN m.is_exit THEN quantity(m.element, 'Width') END AS width,
    CASE WHEN m.is_exit OR m.class = 'IfcSpace' THEN quantity(m.element, 'Height') END AS height
FROM marked AS m
LEFT JOIN storeys AS s ON s.element = m.storey
LEFT JOIN spaces AS r ON r.element = m.element
LEFT JOIN item_names AS n ON n.element = m.element
-- A marked stair stands for its flights.
ANTI JOIN (SELECT element AS parent FROM marked WHERE is_a(class, 'IfcElement')) AS w ON w.parent = m.parent
