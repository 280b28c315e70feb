-- One row: a lift.
WITH ends AS (
    SELECT element, to_number(LEFT(life_end, 4)) AS last_year FROM asset_facts
)

SELECT
    figure('address.full') AS address, entrance, serial_number, kind_title,
    last_year,
    CASE kind
        WHEN 'passenger' THEN figure('gis.passenger_lift_code')
        WHEN 'cargo' THEN figure('gis.cargo_lift_code')
        WHEN 'cargo_passenger' THEN figure('gis.cargo_passenger_lift_code')
    END AS type_code,
    CASE kind
        WHEN 'passenger' THEN figure('gis.passenger_lift_guid')
        WHEN 'cargo' THEN figure('gis.cargo_lift_guid')
        WHEN 'cargo_passenger' THEN figure('gis.cargo_passenger_lift_guid')
    END AS type_guid,
    uuid(CONCAT_WS(' ', 'lift', guid, serial_number)) AS transport_guid
FROM lift_details
LEFT JOIN ends USING (element)
ORDER BY sort_key(entrance), sort_key(serial_number), guid
