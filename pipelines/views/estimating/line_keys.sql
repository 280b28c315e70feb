-- One row: a key or a former name that a line of a bill answers to. A line of rooms or of `manual_works` is named by
-- the user's own words, and its key is made of them.
-- Key: none; the elements of a line may each have their own.
WITH items AS (
    SELECT DISTINCT i.bill, i.line_key, i.element, i.rule, i.unit, i.wording, b.band
    FROM bill_items AS i LEFT JOIN norm_bands AS b ON b.item = i.item
)

SELECT DISTINCT
    i.bill, i.line_key, COALESCE(k.key, LEFT(uuid(CONCAT_WS('|', i.unit, fold(i.wording))), 13)) AS key, k.former_name,
    k.former_wording, k.first_wording,
    -- The bands of norms part a line, and add their sizes to its name.
    k.former_wording || ', ' || i.band AS former_title
FROM items AS i
LEFT JOIN work_keys AS k ON k.element = i.element AND k.rule = i.rule AND k.wording = i.wording
