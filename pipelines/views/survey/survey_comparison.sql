-- One row: a row of `area_comparison`, with the areas without summer rooms.
-- Key: none; a surveyed premise may have no `element`, and may repeat a number.
SELECT
    element,
    guid,
    building,
    category,
    group_title,
    number,
    entrance,
    storey,
    cadastral_number,
    design_area,
    surveyed_area,
    difference, percent, flagged
FROM area_comparison
