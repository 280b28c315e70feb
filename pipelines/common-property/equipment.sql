-- One row: common equipment of one name in one system, by the piece, or a network's runs of one name, by the metre.
WITH listed AS (
    SELECT
        e.guid, e.system, COALESCE(n.name, e.name) AS name, e.element,
        CASE WHEN e.is_network THEN 'м' ELSE 'шт' END AS unit,
        CASE WHEN e.is_network THEN quantity(e.element, 'Length') ELSE 1.0 END AS amount
    FROM shared_equipment AS e
    LEFT JOIN item_names AS n ON n.element = e.element
    UNION ALL
    SELECT
        NULL AS guid,
        CASE WHEN added_class = 'IfcTransportElement' THEN 'Вертикальный транспорт' END AS system,
        name,
        element,
        'шт' AS unit, 1.0 AS amount
    FROM equipment_statements
    WHERE added_class IS NOT NULL AND NOT matches(name, '* квартирн*|* поквартирн*|* индивидуальн* прибор*|* ипу *')
),

numbered AS (
    SELECT l.guid, COALESCE(l.system, 'Прочее оборудование') AS system, l.name, l.unit, l.amount, f.serial_number
    FROM listed AS l
    LEFT JOIN asset_facts AS f ON f.element = l.element
),

sums AS (
    SELECT
        system,
        name,
        unit,
        CASE WHEN COUNT(amount) = COUNT(*) THEN SUM(amount) END AS quantity,
        COUNT(serial_number) AS serials,
        STRING_AGG(serial_number, ', ' ORDER BY serial_number) AS serial_numbers,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM numbered
    GROUP BY system, name, unit
)

SELECT
    system,
    name,
    quantity,
    unit,
    guids,
    CASE WHEN serials > 10 THEN 'см. реестр' ELSE filled(serial_numbers) END AS serial_numbers
FROM sums
ORDER BY system, unit DESC, name
