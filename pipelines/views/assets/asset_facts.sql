-- One row: an asset, a lift or a meter, with each of its facts from the table `equipment`, else from the model. The
-- passport, ГИС ЖКХ, the register and COBie all read them here. Dates are ISO.
-- Key: element
WITH things AS (
    SELECT element FROM asset_elements
    UNION
    SELECT element FROM model_lifts
    UNION
    SELECT element FROM objects
    WHERE is_a(class, 'IfcTransportElement|IfcFlowMeter') OR type_class = 'IfcFlowMeterType'
),

resolved AS (
    SELECT
        a.element, u.element IS NOT NULL AS is_supplied, u.last_service, u.last_repair, u.last_overhaul, u.is_repaired,
        COALESCE(u.serial_number, fact(a.element, 'serial_number')) AS serial_number,
        COALESCE(u.inventory_number, fact(a.element, 'inventory_number')) AS inventory_number,
        COALESCE(u.manufacturer, fact(a.element, 'item_supplier', 'manufacturer')) AS manufacturer,
        COALESCE(u.model, fact(a.element, 'item_model')) AS model,
        COALESCE(u.responsible, fact(a.element, 'responsible')) AS responsible,
        COALESCE(
            t.start, u.in_service, to_date(fact(a.element, 'service_life_start')),
            to_date('01.01.' || fact(a.element, 'commissioning_year'))
        ) AS in_service,
        COALESCE(l.life, u.life) AS life, t.remaining_life, e.life_end,
        COALESCE(u.warranty_years, w.years) AS warranty_years, w.labor_years,
        COALESCE(u.warranty_end, CASE WHEN u.warranty_years IS NULL THEN to_date(fact(a.element, 'warranty_end')) END)
            AS warranty_end,
        CASE WHEN u.in_service IS NULL THEN to_date(fact(a.element, 'warranty_start')) END AS warranty_start,
        COALESCE(u.repair_date, to_date(fact(a.element, 'repair_date'))) AS repair_date,
        COALESCE(u.overhaul_date, to_date(fact(a.element, 'overhaul_date'))) AS overhaul_date
    FROM things AS a
    LEFT JOIN equipment_statements AS u ON u.element = a.element
    LEFT JOIN warranties AS w ON w.element = a.element
    LEFT JOIN element_lives AS l ON l.element = a.element
    LEFT JOIN life_starts AS t ON t.element = a.element
    LEFT JOIN life_ends AS e ON e.element = a.element
)

SELECT
    element,
    is_supplied,
    serial_number,
    inventory_number,
    manufacturer,
    model,
    responsible,
    in_service,
    life,
    remaining_life,
    warranty_years, labor_years, warranty_start, repair_date, overhaul_date, last_service, last_repair, last_overhaul,
    COALESCE(life_end, add_years(in_service, life)) AS life_end,
    COALESCE(warranty_end, add_years(COALESCE(warranty_start, in_service), warranty_years)) AS warranty_end,
    COALESCE(is_repaired, FALSE) OR COALESCE(last_repair >= repair_date, FALSE) AS is_repaired,
    COALESCE(last_overhaul >= overhaul_date, FALSE) AS is_overhauled
FROM resolved
