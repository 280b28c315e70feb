-- One row: a lift, with its entrance and what the passport tells of it.
-- Key: element
WITH only_entrances AS (
    SELECT building, MIN(entrance) AS entrance FROM entrances
    GROUP BY building
    HAVING COUNT(*) = 1
)

SELECT
    l.element, l.building, l.guid, l.kind, d.name, d.code, d.serial_number, d.service_life,
    CASE l.kind
        WHEN 'passenger' THEN 'Пассажирский' WHEN 'cargo' THEN 'Грузовой' WHEN
            'cargo_passenger'
            THEN 'Грузопассажирский'
    END AS kind_title,
    COALESCE(
        u.entrance, fact(l.element, 'entrance'),
        regexp_extract(CONCAT_WS(' ', d.description, d.name), '(?i)подъезд[\s№]*(\d+)'),
        r.entrance,
        o.entrance
    ) AS entrance,
    fact_boolean(l.element, 'is_service_lift') AS is_service,
    COALESCE(u.capacity, fact_number(l.element, 'lift_load')) AS capacity,
    COALESCE(u.stops, fact_number(l.element, 'lift_stops')) AS stops,
    f.inventory_number,
    COALESCE(LEFT(f.in_service, 4), fact(l.element, 'commissioning_year')) AS commissioning_year
FROM lifts AS l
JOIN devices AS d ON d.element = l.element
JOIN asset_facts AS f ON f.element = l.element
LEFT JOIN equipment_statements AS u ON u.element = l.element
LEFT JOIN rooms AS r ON r.element = d.space
LEFT JOIN only_entrances AS o ON o.building = l.building
