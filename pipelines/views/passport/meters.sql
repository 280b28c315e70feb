-- One row: a metering device.
-- Key: element
WITH made_of AS (
    SELECT element, STRING_AGG(material, '; ' ORDER BY position) AS materials FROM materials
    GROUP BY element
)

SELECT d.*, t.title AS type_title, m.materials
FROM devices AS d
LEFT JOIN type_titles AS t ON t.predefined_type = d.predefined_type
LEFT JOIN made_of AS m ON m.element = d.element
ANTI JOIN lifts AS l ON l.element = d.element
WHERE d.class <> 'IfcTransportElement'
