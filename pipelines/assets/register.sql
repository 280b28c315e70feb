-- One row: an asset, or those in one place that nothing tells apart.
SELECT section, name, place, system, manufacturer, model, code, serial_number, inventory_number, responsible,
    spare_parts, in_service, warranty_months, warranty_end, repair_date, overhaul_date, COUNT(*) AS count,
    STRING_AGG(guid, ' ' ORDER BY guid) AS guids
FROM (
    SELECT guid, section, name, place, system, manufacturer, model, code, serial_number, inventory_number, responsible,
        spare_parts, date_text(in_service) AS in_service, 12 * warranty_years AS warranty_months,
        date_text(warranty_end) AS warranty_end, date_text(repair_date) AS repair_date,
        date_text(overhaul_date) AS overhaul_date
    FROM assets
) AS printed
GROUP BY section, name, place, system, manufacturer, model, code, serial_number, inventory_number, responsible,
    spare_parts, in_service, warranty_months, warranty_end, repair_date, overhaul_date
ORDER BY section, name, sort_key(place), sort_key(inventory_number), guids
