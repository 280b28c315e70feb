-- One row: a bill: 0 is the project's, and with several buildings each has its own.
-- A document sees the rows of its building, or all of them, so its own bill is the least that it sees.
-- Key: bill
SELECT CAST(0 AS BIGINT) AS bill, CAST(NULL AS BIGINT) AS building
UNION ALL
SELECT CAST(building AS BIGINT) + 1 AS bill, CAST(building AS BIGINT) AS building
FROM (SELECT building, COUNT(*) OVER () AS siblings FROM buildings) AS counted
WHERE siblings > 1
