-- One row: an asset with its place, numbers, warranty and life. Dates are ISO.
-- Key: element
WITH systems AS (
    SELECT element, STRING_AGG(DISTINCT system, ', ' ORDER BY system) AS system FROM system_members
    GROUP BY element
)

SELECT
    a.element, a.guid, a.building, a.space, a.class, a.type_class, a.type_name,
    CASE WHEN is_a(a.class, 'IfcDoor|IfcWindow') THEN 'Двери и окна' ELSE COALESCE(
                lookup('equipment_sections', 'section', 'class', a.type_class),
                lookup('equipment_sections', 'section', 'class', a.class),
                CASE WHEN u.added_class IS NOT NULL THEN 'Оборудование' ELSE 'Прочие изделия' END
            )
    END AS section,
    COALESCE(n.name, a.name) AS name,
    COALESCE(u.place, filled(CONCAT_WS(', ', s.name, filled(CONCAT_WS(' ', r.number, NULLIF(r.name, r.number))))))
        AS place,
    y.system, f.in_service, f.warranty_years, f.labor_years, f.life, f.remaining_life,
    is_a(a.class, 'IfcDistributionElement|IfcTransportElement') AS is_equipment,
    f.manufacturer,
    f.model,
    f.serial_number,
    f.inventory_number,
    fact(a.element, 'equipment_code') AS code,
    f.responsible,
    fact(a.element, 'spare_parts') AS spare_parts,
    f.repair_date, f.overhaul_date, f.warranty_end, f.life_end
FROM asset_elements AS a
JOIN asset_facts AS f ON f.element = a.element
LEFT JOIN equipment_statements AS u ON u.element = a.element
LEFT JOIN item_names AS n ON n.element = a.element
LEFT JOIN systems AS y ON y.element = a.element
LEFT JOIN storeys AS s ON s.element = a.storey
LEFT JOIN spaces AS r ON r.element = a.space
