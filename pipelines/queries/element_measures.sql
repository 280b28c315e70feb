-- One row: a quantity of the element.
SELECT
    name, number_text(value, 3) AS value, source, number_text(declared, 3) AS declared,
    number_text(measured, 3) AS measured
FROM quantities
WHERE element = parameter('element') AND value IS NOT NULL
UNION ALL
SELECT
    CASE WHEN volume IS NULL THEN 'Area' ELSE 'Volume' END AS name, number_text(COALESCE(volume, area), 2) AS value,
    'measured' AS source, CAST(NULL AS TEXT) AS declared, CAST(NULL AS TEXT) AS measured
FROM derived_elements
WHERE element = parameter('element') AND kind <> 'room'
UNION ALL
SELECT
    'NetFloorArea' AS name, number_text(area, 2) AS value, 'measured' AS source, CAST(NULL AS TEXT) AS declared,
    CAST(NULL AS TEXT) AS measured
FROM derived_rooms
WHERE element = parameter('element')
UNION ALL
SELECT
    'Height' AS name, number_text(height, 2) AS value, 'measured' AS source, CAST(NULL AS TEXT) AS declared,
    CAST(NULL AS TEXT) AS measured
FROM derived_rooms
WHERE element = parameter('element')
