-- One row: a row of the user's `kept_elements`, with an element that it names. `cause` is null for any decision and
-- `other_guid` for any other element; with neither, the row `keeps_all`.
-- Key: row, element
SELECT
    k.row, e.element, k.guid, k.cause, k.other_guid, k.cause IS NULL AND k.other_guid IS NULL AS keeps_all
FROM kept_elements AS k
JOIN elements AS e ON e.guid = k.guid
