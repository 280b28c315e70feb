-- One row: a ground in `representations` that a row of the user's `kept_elements` undoes.
-- Key: row, element, cause, other
SELECT DISTINCT k.row, c.element, c.cause, c.other
FROM kept_rows AS k
JOIN representations AS c ON c.element = k.element
LEFT JOIN elements AS o ON o.element = c.other
WHERE
    NOT k.keeps_all AND c.cause NOT IN ('assembly', 'part') AND COALESCE(k.cause = c.cause, TRUE)
    AND (k.other_guid IS NULL OR k.other_guid = o.guid)
