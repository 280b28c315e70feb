-- One row: a word by which a user's file or table may name a building: its folded name, or its mark if no other has it.
-- Key: word
WITH words AS (
    SELECT building, fold(name) AS word FROM house_statements
    UNION
    SELECT building, mark AS word FROM house_statements
    WHERE mark IS NOT NULL
)

SELECT word, MIN(building) AS building FROM words
GROUP BY word
HAVING COUNT(*) = 1
