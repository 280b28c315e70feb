-- One row: an element, with a number that any change of its traits changes.
-- Key: element
SELECT element, SUM(digest) AS digest
FROM (SELECT element, digest(trait, value) AS digest FROM stated_traits) AS each_one
GROUP BY element
