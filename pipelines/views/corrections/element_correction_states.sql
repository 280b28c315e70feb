-- One row: an element that the user's tables name, and what has become of their word: it `holds`, is `carried` to an
-- element with another GlobalId, or is `lost`.
-- Key: key
WITH tables AS (
    SELECT guid, STRING_AGG(title, '; ' ORDER BY title) AS titles FROM named_elements
    GROUP BY guid
)

SELECT
    f.given AS key, f.element, e.storey,
    CASE WHEN f.way IS NULL THEN 'lost' WHEN f.way = 'guid' THEN 'holds' ELSE 'carried' END AS state,
    CONCAT(
        'Элемент «', COALESCE(filled(e.name), f.name, filled(e.type_name), f.type_name, f.given), '»',
        ' (' || COALESCE(filled(s.name), f.storey_name) || ')', ': ', t.titles
    ) AS title,
    CASE
        WHEN f.way IS NOT NULL THEN NULL
        WHEN f.has_anchor THEN 'Такого элемента в модели нет: ни на том же месте, ни с тем же именем.'
        ELSE 'Элемента с таким GlobalId в модели нет.'
    END AS cause
FROM found_elements AS f
JOIN tables AS t ON t.guid = f.given
LEFT JOIN elements AS e ON e.element = f.element
LEFT JOIN elements AS s ON s.element = e.storey
