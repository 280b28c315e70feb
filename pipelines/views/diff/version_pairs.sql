-- One row: an element or an apartment in the old model, the new one or both. Repeats pair off in order.
-- Key: thing, old_element, new_element
WITH old_guids AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY thing, guid ORDER BY likeness, rank_key, element) AS turn FROM old_identities
),

new_guids AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY thing, guid ORDER BY likeness, rank_key, element) AS turn FROM identities
),

by_guid AS (
    SELECT o.thing, o.element AS old_element, n.element AS new_element
    FROM old_guids AS o
    JOIN new_guids AS n ON n.thing = o.thing AND n.guid = o.guid AND n.turn = o.turn
),

old_rest AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY likeness ORDER BY rank_key, element) AS turn
    FROM (SELECT o.* FROM old_identities AS o ANTI JOIN by_guid AS g ON g.thing = o.thing AND g.old_element = o.element) AS r
),

new_rest AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY likeness ORDER BY rank_key, element) AS turn
    FROM (SELECT n.* FROM identities AS n ANTI JOIN by_guid AS g ON g.thing = n.thing AND g.new_element = n.element) AS r
)

SELECT thing, old_element, new_element FROM by_guid
UNION ALL
SELECT COALESCE(o.thing, n.thing) AS thing, o.element AS old_element, n.element AS new_element
FROM old_rest AS o
FULL JOIN new_rest AS n ON n.likeness = o.likeness AND n.turn = o.turn
