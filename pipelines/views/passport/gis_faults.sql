-- One row: what keeps premises or lifts out of both ГИС ЖКХ files.
-- Key: building, message
SELECT building, message FROM gis_needs
