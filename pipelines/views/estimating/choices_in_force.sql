-- One row: a row of `norm_choices` that gave an item of work its code.
-- Key: item, row
WITH items AS (
    SELECT
        item, element, rule, wording, work_code, fold(wording) AS name_key, COALESCE(choice_condition, '') AS condition
    FROM work_items
    WHERE is_chosen
),

choices AS (
    SELECT row, name, work_code, fold(name) AS name_key, COALESCE(condition, '') AS condition FROM norm_choices
)

SELECT i.item, c.row, c.name
FROM items AS i
JOIN choices AS c ON c.name_key = i.name_key AND c.work_code = i.work_code AND c.condition = i.condition
UNION
SELECT i.item, c.row, c.name
FROM items AS i
JOIN choice_aliases AS a ON a.element = i.element AND a.rule = i.rule AND a.wording = i.wording
JOIN choices AS c ON c.row = a.row AND c.work_code = i.work_code AND c.condition = i.condition
