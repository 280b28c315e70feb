-- One row: the house.
SELECT figure('address.full') AS address, figure('house.fias_guid') AS fias_guid, figure('gis.oktmo') AS oktmo,
    figure('gis.state') AS state, figure('house.life_cycle_stage') AS life_cycle_stage,
    COALESCE(figure('actual.building_area'), figure('tep.building_area')) AS area,
    COALESCE(figure('actual.commissioning_year'), figure('house.commissioning_year')) AS year,
    figure('tep.storeys_total') AS storeys, figure('tep.storeys_below') AS storeys_below,
    figure('gis.time_zone') AS time_zone, CASE WHEN figure('house.heritage') THEN 'Да' WHEN NOT figure('house.heritage') THEN 'Нет' END AS heritage,
    COALESCE(figure('actual.cadastral_number'), figure('house.cadastral_number'), 'Нет') AS cadastral_key,
    uuid(CONCAT('house ', guid)) AS transport_guid
FROM buildings
