-- One row: what the table `equipment` says of an element: its own row, and then that of its namesakes. Dates are ISO.
-- Key: element
WITH chosen AS (
    SELECT
        element, MIN(building) AS building, MIN(added_class) AS added_class,
        MIN(CASE WHEN is_single THEN row END) AS own_row, MIN(CASE WHEN NOT is_single THEN row END) AS shared_row
    FROM equipment_rows
    GROUP BY element
),

joined AS (
    SELECT
        c.element, c.building, c.added_class,
        COALESCE(o.name, s.name) AS name,
        COALESCE(o.serial_number, s.serial_number) AS serial_number,
        COALESCE(o.inventory_number, s.inventory_number) AS inventory_number,
        COALESCE(o.manufacturer, s.manufacturer) AS manufacturer,
        COALESCE(o.model, s.model) AS model,
        COALESCE(o.in_service, s.in_service) AS in_service,
        COALESCE(o.commissioning_year, s.commissioning_year) AS commissioning_year,
        COALESCE(o.life, s.life) AS life,
        COALESCE(o.warranty, s.warranty) AS warranty,
        COALESCE(o.warranty_months, s.warranty_months) AS warranty_months,
        COALESCE(o.warranty_end, s.warranty_end) AS warranty_end,
        COALESCE(o.schedule, s.schedule) AS schedule,
        COALESCE(o.last_service, s.last_service) AS last_service,
        COALESCE(o.last_repair, s.last_repair) AS last_repair,
        COALESCE(o.repair_date, s.repair_date) AS repair_date,
        COALESCE(o.is_repaired, s.is_repaired) AS is_repaired,
        COALESCE(o.last_overhaul, s.last_overhaul) AS last_overhaul,
        COALESCE(o.overhaul_date, s.overhaul_date) AS overhaul_date,
        COALESCE(o.entrance, s.entrance) AS entrance,
        COALESCE(o.kind, s.kind) AS kind,
        COALESCE(o.capacity, s.capacity) AS capacity,
        COALESCE(o.stops, s.stops) AS stops,
        COALESCE(o.place, s.place) AS place,
        COALESCE(o.responsible, s.responsible) AS responsible
    FROM chosen AS c
    LEFT JOIN supplied_equipment AS o ON o.row = c.own_row
    LEFT JOIN supplied_equipment AS s ON s.row = c.shared_row
)

SELECT
    element, building, added_class, name, serial_number, inventory_number, manufacturer, model, schedule, last_service,
    last_repair, repair_date, is_repaired, last_overhaul, overhaul_date, entrance, capacity, stops, place, responsible,
    life AS life_text, warranty AS warranty_text,
    COALESCE(in_service, to_date('01.01.' || number_text(commissioning_year))) AS in_service,
    CASE WHEN COALESCE(to_number(life), to_years(life)) > 0 THEN COALESCE(to_number(life), to_years(life)) END AS life,
    COALESCE(warranty_months / 12, to_years(warranty)) AS warranty_years,
    COALESCE(warranty_end, to_date(regexp_extract(warranty, '(?i)^(?:до|по)?\s*(.+)$'))) AS warranty_end,
    COALESCE(lookup('lift_kinds', 'kind', 'name', kind), lookup('lift_kinds', 'kind', 'name', name)) AS lift_kind
FROM joined
