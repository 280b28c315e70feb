-- One row: an OVERGROUND or UNDERGROUND body, which stands for a part of the building's volume.
SELECT element, building,
    matches(object_type, 'OVERGROUND') OR matches(name, 'OVERGROUND') AS is_above,
    ROUND(quantity(element, 'NetVolume', 'GrossVolume'), 2) AS volume,
    quantity_status(element, 'NetVolume', 'GrossVolume') AS status
FROM objects
WHERE matches(object_type, 'OVERGROUND|UNDERGROUND') OR matches(name, 'OVERGROUND|UNDERGROUND')
