-- One row: an asset with its place, numbers, warranty and life. Dates are ISO.
-- Key: element
WITH systems AS (
    SELECT element, STRING_AGG(DISTINCT system, ', ' ORDER BY system) AS system FROM system_members GROUP BY element
),

described AS (
    SELECT a.*, n.name AS title, y.system, w.years AS warranty_years, w.labor_years, l.life, t.remaining_life,
        COALESCE(l.stated_age, l.stated_residual) IS NOT NULL AS is_surveyed,
        filled(CONCAT_WS(', ', s.name, filled(CONCAT_WS(' ', r.number, NULLIF(r.name, r.number))))) AS place,
        COALESCE(t.start, to_date(fact(a.element, 'service_life_start'))) AS in_service,
        CASE WHEN is_a(a.class, 'IfcDoor|IfcWindow') THEN 'Двери и окна' ELSE COALESCE(
            lookup('equipment_sections', 'section', 'class', a.type_class),
            lookup('equipment_sections', 'section', 'class', a.class), 'Прочие изделия'
        ) END AS section
    FROM asset_elements AS a
    JOIN item_names AS n ON n.element = a.element
    LEFT JOIN systems AS y ON y.element = a.element
    LEFT JOIN warranties AS w ON w.element = a.element
    LEFT JOIN element_lives AS l ON l.element = a.element
    LEFT JOIN life_starts AS t ON t.element = a.element
    LEFT JOIN storeys AS s ON s.element = a.storey
    LEFT JOIN spaces AS r ON r.element = a.space
)

SELECT element, guid, building, space, class, type_class, type_name, section, title AS name, place, system, in_service,
    warranty_years, labor_years, life, remaining_life,
    is_a(class, 'IfcDistributionElement|IfcTransportElement') AS is_equipment,
    fact(element, 'item_supplier', 'manufacturer') AS manufacturer, fact(element, 'item_model') AS model,
    fact(element, 'serial_number') AS serial_number, fact(element, 'inventory_number') AS inventory_number,
    fact(element, 'equipment_code') AS code, fact(element, 'responsible') AS responsible,
    fact(element, 'spare_parts') AS spare_parts,
    to_date(fact(element, 'repair_date')) AS repair_date, to_date(fact(element, 'overhaul_date')) AS overhaul_date,
    COALESCE(
        to_date(fact(element, 'warranty_end')),
        add_years(COALESCE(to_date(fact(element, 'warranty_start')), in_service), warranty_years)
    ) AS warranty_end,
    CASE WHEN is_surveyed THEN add_years(figure('service_life.date'), remaining_life)
        ELSE add_years(in_service, life) END AS life_end
FROM described
