-- One row: a thing in the viewer's tree, with the words that the search reads. `place` orders the roles.
WITH things AS (
    SELECT
        o.element, o.guid, o.name, n.role_title AS role, CAST(r.row AS BIGINT) AS place, n.type_label AS type,
        filled(CONCAT_WS(' ', n.material, n.material_title, n.mark, n.make_title)) AS words
    FROM objects AS o
    JOIN element_natures AS n ON n.element = o.element
    JOIN roles AS r ON r.role = n.role
    ANTI JOIN (
        SELECT element FROM represented_elements
        WHERE other IS NOT NULL OR cause = 'assembly'
    ) AS p
        ON p.element = o.element
    UNION ALL
    SELECT
        element, guid, filled(CONCAT_WS(' ', number, name)) AS name, 'Помещение' AS role,
        CAST(1000 AS BIGINT) AS place, kind_title AS type, CAST(NULL AS TEXT) AS words
    FROM rooms
    UNION ALL
    SELECT
        o.element, o.guid, filled(CONCAT_WS(' ', o.name, o.long_name)) AS name,
        CASE WHEN o.class = 'IfcSite' THEN 'Участок' ELSE 'Зона или площадь' END AS role,
        CAST(CASE WHEN o.class = 'IfcSite' THEN 1002 ELSE 1001 END AS BIGINT) AS place, o.long_name AS type,
        CAST(NULL AS TEXT) AS words
    FROM objects AS o
    SEMI JOIN shapes AS h ON h.element = o.element
    ANTI JOIN rooms AS r ON r.element = o.element
    ANTI JOIN bodies AS b ON b.element = o.element
    WHERE o.class IN ('IfcSpace', 'IfcSpatialZone', 'IfcSite')
)

SELECT element, guid, name, role, type, words FROM things
ORDER BY place, sort_key(type), sort_key(name), element
