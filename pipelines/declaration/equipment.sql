-- One row: equipment of one name in one place of one system, or a system's whole network of one kind.
WITH devices AS (
    SELECT system, place, name, COUNT(*) AS pieces
    FROM shared_equipment
    WHERE NOT is_network
    GROUP BY system, place, name
),

runs AS (
    SELECT system, storey_name, elevation,
        CASE
            WHEN class = 'IfcPipeSegment' THEN 'Трубопроводы'
            WHEN class = 'IfcDuctSegment' THEN 'Воздуховоды'
            WHEN class IN ('IfcCableSegment', 'IfcCableCarrierSegment') THEN 'Кабельные линии'
            ELSE 'Сети'
        END AS name
    FROM shared_equipment
    WHERE is_network
),

networks AS (
    SELECT system, name, STRING_AGG(storey_name, ', ' ORDER BY elevation, storey_name) AS place
    FROM (SELECT DISTINCT * FROM runs) AS by_storey
    GROUP BY system, name
),

listed AS (
    SELECT system, place, CONCAT(name, ' — ', CAST(pieces AS TEXT), ' шт.') AS kind, 1 AS rank FROM devices
    UNION ALL
    SELECT system, filled(place) AS place, name AS kind, 2 AS rank FROM networks
),

keyed AS (
    SELECT *, sort_key(COALESCE(system, '')) AS system_order, sort_key(COALESCE(place, '')) AS place_order FROM listed
)

SELECT ROW_NUMBER() OVER (ORDER BY system_order, rank, place_order, kind) AS position, place, kind, system AS purpose
FROM keyed
ORDER BY position
