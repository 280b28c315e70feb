-- One row: an OVERGROUND or UNDERGROUND body, which stands for a part of the building's volume.
-- Key: element
SELECT o.element, o.building, h.outline, h.z_max,
    matches(o.object_type, 'OVERGROUND') OR matches(o.name, 'OVERGROUND') AS is_above,
    ROUND(quantity(o.element, 'NetVolume', 'GrossVolume'), 2) AS volume,
    quantity_status(o.element, 'NetVolume', 'GrossVolume') AS status
FROM objects AS o
LEFT JOIN shapes AS h ON h.element = o.element
WHERE matches(o.object_type, 'OVERGROUND|UNDERGROUND') OR matches(o.name, 'OVERGROUND|UNDERGROUND')
