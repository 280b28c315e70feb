-- One row: a work item in a bill. `line_key` is the same for all the items of a line: the unit and the model's code, or
-- else the unit, the wording, and the chosen code or the band of sizes.
-- Key: bill, item
WITH keyed AS (
    SELECT i.*, filled(CONCAT_WS(', ', i.own_details, b.band)) AS details, b.band_condition,
        i.amount * i.factor AS quantity,
        CONCAT_WS('|', i.unit, fold(i.work_code), CASE WHEN i.work_code IS NULL OR i.is_chosen
            THEN CONCAT_WS('|', i.section, i.name, i.own_details, b.band) END) AS line_key
    FROM work_items AS i
    LEFT JOIN norm_bands AS b ON b.item = i.item
)

SELECT b.bill, b.building, k.* FROM keyed AS k CROSS JOIN (SELECT bill, building FROM bills WHERE bill = 0) AS b
UNION ALL
SELECT b.bill, b.building, k.* FROM keyed AS k JOIN bills AS b ON b.building = k.place
