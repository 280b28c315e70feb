-- One row: the model's building that the survey beside it describes, with what the survey says of the whole.
-- Key: element
SELECT b.element, b.building, s.* FROM (
    SELECT *, COUNT(*) OVER () AS rivals FROM buildings WHERE COALESCE(fold(setting('surveyed_building')) = fold(name), TRUE)
) AS b
CROSS JOIN surveyed_house_facts AS s
WHERE b.rivals = 1
